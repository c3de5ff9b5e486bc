import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Notice, ThemeButton } from '../../src/viewer/page/controls.tsx';
import { Icon, Logo } from '../../src/viewer/page/icons.tsx';
import { ToastRegion, useToast } from '../../src/viewer/page/toast.tsx';
import { useShortcuts } from '../../src/viewer/page/use-shortcuts.ts';
import { type PageProps, startPage } from '../extension-page.tsx';
import type { Edit } from '../library/edits.ts';
import { ExportDialog } from './export-dialog.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { hashOf, type Route, routeOf } from './route.ts';
import { RulesTab } from './rules-tab.tsx';
import { TemplatesTab } from './templates-tab.tsx';
import { WorkspaceContext } from './workspace.ts';
import './styles/options.css';
import './styles/rules.css';
import './styles/templates.css';
import './styles/sharing.css';

const TOAST_MS = 12_000;

function useRoute(): [Route, (route: Route) => void] {
  const [route, setRoute] = useState(() => routeOf(location.hash));
  useLayoutEffect(() => addEventListener('hashchange', () => setRoute(routeOf(location.hash))), []);
  function go(next: Route): void {
    location.hash = hashOf(next);
    setRoute(next);
  }
  return [route, go];
}

function Options({ library, store, theme, isSaved, isAtRisk, problem, conflicts }: PageProps): VNode {
  const [route, go] = useRoute();
  const [toast, setToast] = useToast();
  const [isExporting, setExporting] = useState(false);
  const [imported, setImported] = useState<File>();
  const filePicker = useRef<HTMLInputElement>(null);
  useShortcuts({ 'Mod+z': toast?.undo });

  function undo(reversal: Edit): void {
    store.edit(reversal);
    setToast(undefined);
  }

  function announce(text: string, reversal?: Edit): void {
    setToast({ text, lifetimeMs: TOAST_MS, undo: reversal && (() => undo(reversal)) });
  }

  function onPick({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    setImported(currentTarget.files?.[0]);
    currentTarget.value = '';
  }

  const tabLink = (tab: Route['tab'], label: string): VNode => (
    <a href={hashOf({ tab, template: route.template })} aria-current={route.tab === tab ? 'page' : undefined}>
      {label}
    </a>
  );
  const rescue = (
    <button type="button" class="button" onClick={() => setExporting(true)}>
      Export a copy
    </button>
  );
  return (
    <WorkspaceContext.Provider value={{ library, store, theme, route, go, announce }}>
      <header class="top-bar">
        <Logo />
        <h1>Millrace</h1>
        <nav class="segments" aria-label="Sections">
          {tabLink('rules', 'Rules')}
          {tabLink('templates', 'Templates')}
        </nav>
        <span class={problem ? 'save-state failed' : 'save-state'}>
          {isSaved && <Icon name="check" />}
          {isSaved ? 'Saved' : problem ? 'Not saved' : 'Saving…'}
        </span>
        <input type="file" accept=".json,application/json" hidden ref={filePicker} onChange={onPick} />
        <button type="button" class="button quiet" onClick={() => filePicker.current?.click()}>
          <Icon name="upload" /> Import
        </button>
        <button type="button" class="button quiet" onClick={() => setExporting(true)}>
          <Icon name="download" /> Export
        </button>
        <ThemeButton theme={theme} onChoose={(choice) => store.edit({ type: 'chooseTheme', theme: choice })} />
      </header>
      <main>
        <div class="banners">
          {problem && (
            <Notice tone="bad" title={problem} actions={rescue}>
              {isAtRisk
                ? 'Your edits are only in this tab, so keep it open.'
                : 'Your edits are kept, and will be saved when they can be.'}
            </Notice>
          )}
          {conflicts.map(({ id, name }) => (
            <Notice key={id} tone="warn" title="Another tab changed the same template.">
              Your version is kept as <a href={hashOf({ tab: 'templates', template: id })}>{name}</a>. Rename or delete
              it when you have compared them.
            </Notice>
          ))}
        </div>
        {route.tab === 'rules' ? <RulesTab /> : <TemplatesTab />}
        {isExporting && <ExportDialog onClose={() => setExporting(false)} />}
        {imported && <ImportDialog file={imported} onClose={() => setImported(undefined)} />}
      </main>
      <ToastRegion toast={toast} />
    </WorkspaceContext.Provider>
  );
}

startPage(Options);
