import type { Ref, VNode } from 'preact';
import { countOf, formatCount } from '../model/amounts.ts';
import { IconButton } from './controls.tsx';
import { Icon } from './icons.tsx';
import type { Finder } from './use-finder.ts';

interface SearchBoxProps {
  finder: Finder;
  input: Ref<HTMLInputElement>;
  /** The view is at one match, as opposed to showing all of them. */
  isStepping: boolean;
  onStep(by: number): void;
}

function tally({ count, position }: Finder, isStepping: boolean): string {
  if (count === undefined) return 'Searching…';
  if (count === 0 || !isStepping) return countOf(count, 'match', 'matches');
  return `${formatCount(position + 1)} of ${formatCount(count)}`;
}

export function SearchBox({ finder, input, isStepping, onStep }: SearchBoxProps): VNode {
  const { query, setQuery, count } = finder;

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Enter') onStep(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape' && query) setQuery('');
    else if (event.key === 'Escape') (event.currentTarget as HTMLElement).blur();
  }

  return (
    <search class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        placeholder="Search"
        aria-label="Search keys and values"
        aria-keyshortcuts="/"
        spellcheck={false}
        value={query}
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <output>{query && tally(finder, isStepping)}</output>
      {query ? (
        <>
          <IconButton icon="up" label="Previous match (Shift+Enter)" disabled={!count} onClick={() => onStep(-1)} />
          <IconButton icon="down" label="Next match (Enter)" disabled={!count} onClick={() => onStep(1)} />
        </>
      ) : (
        <kbd>/</kbd>
      )}
    </search>
  );
}
