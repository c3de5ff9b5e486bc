import { defineConfig } from 'tsdown';

export default defineConfig([
  { entry: { index: 'src/index.ts' }, format: 'cjs', platform: 'node', dts: false, clean: false },
  {
    entry: { 'liquid.browser.min': 'src/index.ts' },
    format: 'umd',
    globalName: 'liquidjs',
    platform: 'browser',
    minify: true,
    dts: false,
    clean: false,
    outputOptions: { entryFileNames: '[name].js' },
  },
]);
