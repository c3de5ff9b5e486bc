import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium } from 'playwright-core';

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string {
  const directories = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser'].flatMap((name) => directories.map((dir) => join(dir, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

/** Starts the system's Chromium, headless and with its own background requests switched off. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), headless: true, args: OFFLINE_FLAGS });
}

/** Starts Chromium on a fresh profile that has the unpacked extension in `directory`. */
export function launchWithExtension(directory: string, options: BrowserContextOptions = {}): Promise<BrowserContext> {
  return chromium.launchPersistentContext('', {
    ...options,
    executablePath: findChromium(),
    headless: true,
    args: [...OFFLINE_FLAGS, `--disable-extensions-except=${directory}`, `--load-extension=${directory}`],
  });
}
