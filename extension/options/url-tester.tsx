import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { explainRules, type Verdict } from '../../src/viewer/rules.ts';
import { type Library, ruleTitle } from '../library/library.ts';
import { TextField } from './fields.tsx';
import { WorkspaceContext } from './workspace.ts';

const BADGES: Record<Verdict['outcome'], [tone: string, label: string]> = {
  match: ['good', 'Matches'],
  shadowed: ['warn', 'Shadowed'],
  off: ['warn', 'Off'],
  host: ['neutral', 'Other host'],
  path: ['neutral', 'Other path'],
  invalid: ['bad', 'Invalid'],
};

function parseUrl(text: string): URL | undefined {
  const whole = /^[a-z]+:\/\//i.test(text) ? text : `https://${text}`;
  return URL.canParse(whole) ? new URL(whole) : undefined;
}

function conclusion({ skippedHosts }: Library, url: URL, verdicts: Verdict[]): string {
  if (skippedHosts.includes(url.hostname)) return `${url.hostname} is skipped, so no rule applies.`;
  const at = verdicts.findIndex(({ outcome }) => outcome === 'match');
  if (at < 0) return 'No rule matches, so the page is inferred.';
  return `Rule ${at + 1} shows it with ${verdicts[at]?.rule.templateName}.`;
}

export function UrlTester(): VNode {
  const { library, route } = useContext(WorkspaceContext);
  const [text, setText] = useState(route.url ?? '');
  const url = parseUrl(text.trim());
  const verdicts = url ? explainRules(library.rules, url) : [];
  return (
    <section class="panel side-card">
      <TextField
        label="Test a URL"
        isCode
        value={text}
        placeholder="https://api.example.com/v1/orders/42"
        hint={url ? undefined : 'See which rule matches, and why the others do not.'}
        problem={text.trim() && !url ? 'This is not a URL.' : undefined}
        onInput={setText}
      />
      <output>{url && conclusion(library, url, verdicts)}</output>
      <ol class="verdicts">
        {verdicts.map(({ rule, outcome, reason }, at) => (
          <li key={rule.id}>
            <strong>
              {at + 1}. {ruleTitle(rule)}
            </strong>
            <span class={`badge ${BADGES[outcome][0]}`}>{BADGES[outcome][1]}</span>
            <p class="note">{reason}</p>
          </li>
        ))}
      </ol>
    </section>
  );
}
