import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { IconButton } from '../../src/viewer/page/controls.tsx';
import { Icon } from '../../src/viewer/page/icons.tsx';
import type { Variables } from '../../src/viewer/rules.ts';

type Row = [name: string, value: string];

function variablesOf(rows: Row[]): Variables {
  return Object.fromEntries(rows.filter(([name]) => name.trim()).map(([name, value]) => [name.trim(), value]));
}

/** Storage does not keep the order of keys. */
function fingerprint(variables: Variables): string {
  return JSON.stringify(Object.entries(variables).sort());
}

export function VariablesField({
  variables,
  onChange,
}: {
  variables: Variables;
  onChange(variables: Variables): void;
}): VNode {
  // Rows that have no name yet, or the name of another, exist only here.
  const [draft, setDraft] = useState<Row[]>(() => Object.entries(variables));
  const rows = fingerprint(variablesOf(draft)) === fingerprint(variables) ? draft : Object.entries(variables);
  const fieldset = useRef<HTMLFieldSetElement>(null);
  const [added, setAdded] = useState(0);
  useLayoutEffect(() => {
    if (added > 0) fieldset.current?.querySelector<HTMLElement>('.variable:last-of-type input')?.focus();
  }, [added]);

  function update(next: Row[]): void {
    setDraft(next);
    onChange(variablesOf(next));
  }

  function add(): void {
    setDraft([...rows, ['', '']]);
    setAdded(added + 1);
  }

  const isRepeated = (name: string, at: number): boolean =>
    name.trim() !== '' && rows.findLastIndex(([other]) => other.trim() === name.trim()) !== at;
  return (
    <fieldset class="form-field variables" ref={fieldset}>
      <legend>Variables</legend>
      {rows.map(([name, value], at) => (
        <div class="variable" key={at}>
          <input
            type="text"
            class="input code"
            aria-label={`Name of variable ${at + 1}`}
            placeholder="env"
            spellcheck={false}
            aria-invalid={isRepeated(name, at)}
            value={name}
            onInput={({ currentTarget }) => update(rows.with(at, [currentTarget.value, value]))}
          />
          <input
            type="text"
            class="input code"
            aria-label={`Value of variable ${at + 1}`}
            placeholder="staging"
            spellcheck={false}
            value={value}
            onInput={({ currentTarget }) => update(rows.with(at, [name, currentTarget.value]))}
          />
          <IconButton icon="close" label={`Remove variable ${at + 1}`} onClick={() => update(rows.toSpliced(at, 1))} />
        </div>
      ))}
      {rows.some(([name], at) => isRepeated(name, at)) && (
        <p class="note problem">Two variables have the same name. Only the last is saved.</p>
      )}
      <p class="note">
        <button type="button" class="button" onClick={add}>
          <Icon name="plus" /> Add variable
        </button>
        <span>
          The template reads them as <code>vars.name</code>. The toolbar shows <code>env</code>.
        </span>
      </p>
    </fieldset>
  );
}
