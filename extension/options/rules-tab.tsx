import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { EnvBadge, IconButton } from '../../src/viewer/page/controls.tsx';
import { Icon } from '../../src/viewer/page/icons.tsx';
import { type Rule, ruleProblem } from '../../src/viewer/rules.ts';
import { blankRule, ruleTitle, templateNamed } from '../library/library.ts';
import { Switch } from './fields.tsx';
import { hashOf } from './route.ts';
import { RuleForm } from './rule-form.tsx';
import { UrlTester } from './url-tester.tsx';
import { WorkspaceContext } from './workspace.ts';

function RuleItem({ rule, at, onDeleted }: { rule: Rule; at: number; onDeleted(): void }): VNode {
  const { library, store, route, go, announce } = useContext(WorkspaceContext);
  const { id, hostPattern, pathPattern, templateName, variables } = rule;
  const title = ruleTitle(rule);
  const template = templateNamed(library, templateName);
  const isOpen = route.rule === id;
  const toggleForm = (): void => go({ ...route, rule: isOpen ? undefined : id });

  // Moving an element takes the focus off it.
  const mover = useRef<Element | null>(null);
  useLayoutEffect(() => {
    (mover.current as HTMLElement | null)?.focus();
    mover.current = null;
  }, [at]);

  function move(to: number): void {
    mover.current = document.activeElement;
    store.edit({ type: 'moveRule', id, to });
  }

  function remove(): void {
    store.edit({ type: 'deleteRule', id });
    announce(`Deleted “${title}”.`, { type: 'addRule', rule, at });
    onDeleted();
  }

  return (
    <li class={isOpen ? 'panel rule open' : 'panel rule'}>
      <div class="rule-summary">
        <span class="position">{at + 1}</span>
        <Switch
          label={`Use ${title}`}
          isOn={rule.active}
          onChange={(active) => store.edit({ type: 'changeRule', rule, changes: { active } })}
        />
        <button type="button" class="rule-title" title="Edit this rule" aria-expanded={isOpen} onClick={toggleForm}>
          <strong>{rule.name || hostPattern || title}</strong>
          <code>{rule.name ? `${hostPattern} ${pathPattern}` : pathPattern}</code>
        </button>
        {!isOpen && ruleProblem(rule) && <span class="badge bad">Never matches</span>}
        {variables?.env && <EnvBadge env={variables.env} />}
        {template ? (
          <a class="tag" title="Open this template" href={hashOf({ tab: 'templates', template: template.id })}>
            {templateName}
          </a>
        ) : (
          <span class="badge bad">No template</span>
        )}
        <div class="rule-actions">
          <IconButton
            icon={isOpen ? 'check' : 'edit'}
            label={`${isOpen ? 'Close' : 'Edit'} ${title}`}
            onClick={toggleForm}
          />
          <IconButton icon="up" label={`Move ${title} up`} disabled={at === 0} onClick={() => move(at - 1)} />
          <IconButton
            icon="down"
            label={`Move ${title} down`}
            disabled={at === library.rules.length - 1}
            onClick={() => move(at + 1)}
          />
          <IconButton icon="trash" label={`Delete ${title}`} onClick={remove} />
        </div>
      </div>
      {isOpen && <RuleForm rule={rule} />}
    </li>
  );
}

function SkippedHosts(): VNode {
  const { library, store } = useContext(WorkspaceContext);
  return (
    <section class="panel side-card">
      <h3>Skipped hosts</h3>
      {library.skippedHosts.length === 0 && (
        <p class="note">None. “Skip this host” in the toolbar makes Millrace leave a host alone.</p>
      )}
      {library.skippedHosts.map((host) => (
        <p class="skipped" key={host}>
          <code>{host || 'Local files'}</code>
          <IconButton
            icon="close"
            label={`Stop skipping ${host || 'local files'}`}
            onClick={() => store.edit({ type: 'skipHost', host, isSkipped: false })}
          />
        </p>
      ))}
    </section>
  );
}

export function RulesTab(): VNode {
  const { library, store, route, go } = useContext(WorkspaceContext);
  const { rules, templates } = library;
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    const templateName = (templates.find(({ id }) => id === route.template) ?? templates[0])?.name ?? '';
    const rule = blankRule(templateName);
    store.edit({ type: 'addRule', rule, at: rules.length });
    go({ ...route, rule: rule.id });
  }

  return (
    <div class="rules-tab">
      <div class="tab-heading">
        <div>
          <h2>Rules</h2>
          <p class="aside">The first rule that matches a URL chooses its template. Other JSON gets an inferred page.</p>
        </div>
        <button type="button" class="button primary" ref={addButton} onClick={add}>
          <Icon name="plus" /> Add rule
        </button>
      </div>
      {rules.length === 0 ? (
        <p class="panel empty">No rules yet. Add one, or open a JSON URL and choose “Make this a template”.</p>
      ) : (
        <ol class="rules" aria-label="Rules">
          {rules.map((rule, at) => (
            <RuleItem key={rule.id} rule={rule} at={at} onDeleted={() => addButton.current?.focus()} />
          ))}
        </ol>
      )}
      <div class="side-cards">
        <UrlTester />
        <SkippedHosts />
      </div>
    </div>
  );
}
