import type { VNode } from 'preact';
import { useId } from 'preact/hooks';

interface SwitchProps {
  label: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}

export function Switch({ label, isOn, onChange }: SwitchProps): VNode {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-label={label}
      aria-checked={isOn}
      onClick={() => onChange(!isOn)}
    />
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  onInput(value: string): void;
  placeholder?: string;
  hint?: string | undefined;
  problem?: string | undefined;
  isCode?: boolean;
}

export function TextField({ label, value, onInput, placeholder, hint, problem, isCode }: TextFieldProps): VNode {
  const id = useId();
  return (
    <div class="form-field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        class={isCode ? 'input code' : 'input'}
        value={value}
        placeholder={placeholder}
        spellcheck={false}
        autocomplete="off"
        aria-invalid={!!problem}
        aria-describedby={`${id}-note`}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
      <p id={`${id}-note`} class={problem ? 'note problem' : 'note'}>
        {problem ?? hint}
      </p>
    </div>
  );
}
