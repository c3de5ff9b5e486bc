import type { VNode } from 'preact';
import { useContext, useId, useLayoutEffect, useRef } from 'preact/hooks';
import { suggestPatterns } from '../../src/viewer/infer/address.ts';
import { isRegExpPattern, patternProblem, type Rule } from '../../src/viewer/rules.ts';
import { templateNamed } from '../library/library.ts';
import { TextField } from './fields.tsx';
import { VariablesField } from './variables-field.tsx';
import { WorkspaceContext } from './workspace.ts';

const AS_REGEXP = 'With a slash at each end, this is a regular expression.';

export function RuleForm({ rule }: { rule: Rule }): VNode {
  const { library, store } = useContext(WorkspaceContext);
  const { name = '', hostPattern, pathPattern, templateName, variables = {} } = rule;
  const change = (changes: Partial<Rule>): void => store.edit({ type: 'changeRule', rule, changes });
  const selectId = useId();
  const form = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => form.current?.querySelector('input')?.focus(), []);

  /** A whole URL pasted as the host fills in both patterns. */
  function onHost(text: string): void {
    const isPastedUrl = text.length - hostPattern.length > 1 && /^https?:\/\/./.test(text) && URL.canParse(text);
    change(isPastedUrl ? suggestPatterns(text) : { hostPattern: text.trim() });
  }

  return (
    <div class="rule-form" ref={form}>
      <TextField
        label="Host pattern"
        isCode
        value={hostPattern}
        placeholder="api.example.com"
        hint={isRegExpPattern(hostPattern) ? AS_REGEXP : 'Such as *.example.com, or paste a whole URL.'}
        problem={hostPattern ? patternProblem('host', hostPattern) : undefined}
        onInput={onHost}
      />
      <TextField
        label="Path pattern"
        isCode
        value={pathPattern}
        placeholder="/v1/orders/*"
        hint={isRegExpPattern(pathPattern) ? AS_REGEXP : '* stops at a slash, and ** does not.'}
        problem={patternProblem('path', pathPattern)}
        onInput={(text) => change({ pathPattern: text })}
      />
      <div class="form-field">
        <label for={selectId}>Template</label>
        <select
          id={selectId}
          class="input"
          value={templateName}
          onChange={({ currentTarget }) => change({ templateName: currentTarget.value })}
        >
          {!templateNamed(library, templateName) && <option value={templateName}>{templateName} (missing)</option>}
          {library.templates.map((template) => (
            <option key={template.id} value={template.name}>
              {template.name}
            </option>
          ))}
        </select>
      </div>
      <TextField label="Name" value={name} placeholder="Optional" onInput={(text) => change({ name: text })} />
      <VariablesField variables={variables} onChange={(next) => change({ variables: next })} />
    </div>
  );
}
