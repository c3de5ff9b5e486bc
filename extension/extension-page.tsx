import { render, type VNode } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import { Notice } from '../src/viewer/page/controls.tsx';
import { type Theme, useTheme } from '../src/viewer/page/theme.ts';
import { openJournal } from './library/journal.ts';
import { Store, type StoreState } from './library/store.ts';
import { storage } from './storage.ts';
import '../src/viewer/page/styles/tokens.css';
import '../src/viewer/page/styles/controls.css';

export interface PageProps extends StoreState {
  store: Store;
  theme: Theme;
}

function Root({ store, page: Page }: { store: Store; page(props: PageProps): VNode }): VNode {
  const [, redraw] = useReducer<number, void>((revision) => revision + 1, 0);
  const { state } = store;
  const theme = useTheme(state.library.theme);
  useLayoutEffect(() => store.subscribe(redraw), [store]);
  return <Page {...state} store={store} theme={theme} />;
}

/** Draws one of the extension's own pages, and again whenever the library changes in any tab. */
export async function startPage(page: (props: PageProps) => VNode): Promise<void> {
  try {
    const store = await Store.open(storage, await openJournal());
    addEventListener('beforeunload', (event) => store.state.isAtRisk && event.preventDefault());
    document.addEventListener('visibilitychange', () => store.save());
    render(<Root store={store} page={page} />, document.body);
  } catch (error) {
    document.documentElement.setAttribute('data-theme', 'light');
    render(<Notice tone="bad" title={(error as Error).message} />, document.body);
  }
}
