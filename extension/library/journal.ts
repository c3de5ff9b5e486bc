import { newId } from './library.ts';
import type { Journal } from './store.ts';

/** The number is the version of the format of edits. */
const PREFIX = 'unsaved-1:';

/** A journal in `localStorage`, which is written at once and has a quota of its own. */
export async function openJournal(): Promise<Journal> {
  const own = `${PREFIX}${Date.now()}:${newId()}`;
  // The lock is held for as long as the tab lives, which is how other tabs tell that it has gone.
  await new Promise((held) => navigator.locks.request(own, () => new Promise(() => held(undefined))));
  return {
    write(edits) {
      try {
        if (edits.length > 0) localStorage.setItem(own, JSON.stringify(edits));
        else localStorage.removeItem(own);
        return true;
      } catch {
        return false;
      }
    },
    async recover(adopt) {
      for (const key of Object.keys(localStorage)
        .filter((name) => name.startsWith(PREFIX))
        .sort()) {
        await navigator.locks.request(key, { ifAvailable: true }, (lock) => {
          const text = lock && localStorage.getItem(key);
          if (!text) return;
          // Taken out first, because there may be no room for it twice.
          localStorage.removeItem(key);
          if (!adopt(JSON.parse(text))) localStorage.setItem(key, text);
        });
      }
    },
  };
}
