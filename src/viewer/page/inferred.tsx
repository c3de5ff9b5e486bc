import type { VNode } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { fieldLabelOf } from '../infer/formats.ts';
import { type Card, layoutOf } from '../infer/layout.ts';
import { isSamePlace, type Place } from '../model/place.ts';
import { patternFor } from '../model/search.ts';
import { textOf } from '../model/values.ts';
import { Marked } from './marked.tsx';
import { ReaderContext } from './reader.ts';
import { Table } from './table.tsx';
import { Value } from './value.tsx';

function Field({ place }: { place: Place }): VNode {
  const { selected, select, query } = useContext(ReaderContext);
  const isSelected = place.parent !== undefined && isSamePlace(place, selected);
  const key = String(place.key);
  const label = place.parent && query && patternFor(query).test(key) ? key : fieldLabelOf(place);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: a larger target for the label's button
    <div class={isSelected ? 'field selected' : 'field'} onMouseDown={() => select(place)}>
      <dt>
        <button
          type="button"
          title={key}
          aria-pressed={isSelected}
          onClick={() => select(place)}
          onFocus={() => select(place)}
        >
          <Marked text={label} limit={100} />
        </button>
      </dt>
      <dd>
        <Value place={place} />
      </dd>
    </div>
  );
}

/** A card with this many fields has the whole width, and sets them in columns. */
const MANY_FIELDS = 12;

function FieldCard({ label, fields }: Card): VNode {
  return (
    <section class={fields.length > MANY_FIELDS ? 'panel card wide' : 'panel card'}>
      <header>
        <h2>{label || 'Overview'}</h2>
      </header>
      <dl>
        {fields.map((place) => (
          <Field key={place.index} place={place} />
        ))}
      </dl>
    </section>
  );
}

interface InferredProps {
  place: Place;
  /** The heading for a value that has no name of its own. */
  title: string;
  /** It is in the side panel, where a search marks matches but hides nothing. */
  isNested?: boolean;
}

/** The page that a value's shape suggests. */
export function Inferred({ place, title: untitled, isNested }: InferredProps): VNode {
  const { query, found } = useContext(ReaderContext);
  const { title, status, summary, cards, tables } = useMemo(() => layoutOf(place), [place]);

  /** The members of a part that the search leaves in view, unless it leaves them all. */
  function matchesIn(part: Place): readonly number[] | undefined {
    const isNamedByQuery = part.parent && typeof part.key === 'string' && patternFor(query).test(part.key);
    if (!found || isNested || isNamedByQuery || found.places[0] === part) return undefined;
    return found.leads.get(part.value) ?? [];
  }

  const shownCards = cards
    .map((card) => ({
      ...card,
      fields: card.fields.filter(({ index }) => matchesIn(card.place)?.includes(index) ?? true),
    }))
    .filter(({ fields }) => fields.length > 0);
  const shownTables = tables.filter((table) => matchesIn(table.place)?.length !== 0);
  const Title = isNested ? 'h2' : 'h1';
  return (
    <div class={tables.length === 1 && !isNested ? 'inferred one-table' : 'inferred'}>
      <div class="heading">
        <Title>{title ? <Marked text={textOf(title.value)} limit={200} /> : untitled}</Title>
        {status && <Value place={status} />}
        {summary && (
          <p>
            <Marked text={textOf(summary.value)} limit={500} />
          </p>
        )}
      </div>
      {found?.count === 0 && !isNested && <p class="nothing">No key or value contains “{query}”.</p>}
      {shownCards.length > 0 && (
        <div class="cards">
          {shownCards.map((card) => (
            <FieldCard key={cards.findIndex(({ place: other }) => other === card.place)} {...card} />
          ))}
        </div>
      )}
      {shownTables.map((table) => (
        <Table key={tables.indexOf(table)} {...table} only={matchesIn(table.place)} />
      ))}
    </div>
  );
}
