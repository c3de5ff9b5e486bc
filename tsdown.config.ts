import { defineConfig, type UserConfig } from 'tsdown';
import { writeNodeWrappers } from './scripts/node-wrappers.ts';
import viewerPage from './tsdown.viewer.config.ts';

const library = {
  index: 'src/index.ts',
  check: 'src/analysis/index.ts',
  dates: 'src/dates/index.ts',
  lists: 'src/lists/index.ts',
  jekyll: 'src/jekyll/index.ts',
  viewer: 'src/viewer/index.ts',
  precompiled: 'src/precompiled/index.ts',
};

const shared: UserConfig = {
  clean: false,
  dts: false,
  target: 'es2022',
  logLevel: 'warn',
  checks: { pluginTimings: false },
};

/** A script without a declared charset is read in its page's encoding, so only ASCII is safe. */
function toAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The whole main entry in one file, under the names that LiquidJS's files have. */
function singleFile(name: string, format: 'esm' | 'umd'): UserConfig {
  return {
    ...shared,
    entry: format === 'esm' ? library.index : 'src/api.ts',
    format,
    platform: 'browser',
    minify: true,
    globalName: 'liquidjs',
    outputOptions: { entryFileNames: name },
    plugins: [
      {
        name: 'ascii',
        generateBundle(_options, files) {
          for (const file of Object.values(files)) if (file.type === 'chunk') file.code = toAscii(file.code);
        },
      },
    ],
  };
}

export default defineConfig([
  // Node loads one copy of the code for `require` and `import`, so that a Drop or Tag from either is known to both.
  {
    ...shared,
    entry: { ...library, bin: 'src/cli/bin.ts' },
    format: 'cjs',
    platform: 'node',
    shims: true,
    dts: { cjsReexport: false, compilerOptions: { stripInternal: true } },
    cjsDefault: false,
    outputOptions: { exports: 'named' },
    onSuccess: () => writeNodeWrappers('dist', Object.keys(library)),
  },
  { ...shared, entry: library, outDir: 'dist/browser', format: 'esm', platform: 'browser' },
  singleFile('liquid.browser.mjs', 'esm'),
  singleFile('liquid.browser.umd.js', 'umd'),
  singleFile('liquid.browser.min.js', 'umd'),
  singleFile('liquid.browser.umd.cjs', 'umd'),
  viewerPage,
]);
