import { appendFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** For programs that import LiquidJS's files by path. */
const LIQUIDJS_FILES = {
  'liquid.node.cjs': "module.exports = require('./index.cjs');",
  'liquid.node.mjs': "export * from './index.mjs';",
  'liquid.browser.min.cjs': "module.exports = require('./liquid.browser.umd.cjs');",
};

/** Gives each CommonJS entry an ES module that re-exports it, and makes the main entry callable with `new`. */
export function writeNodeWrappers(directory: string, entries: string[]): void {
  const require = createRequire(import.meta.url);
  appendFileSync(
    join(directory, 'index.cjs'),
    '\nmodule.exports = Object.defineProperty(Object.assign(exports.default, exports), "__esModule", { value: true });\n',
  );
  for (const [name, text] of Object.entries(LIQUIDJS_FILES)) writeFileSync(join(directory, name), `${text}\n`);
  for (const entry of entries) {
    const names = Object.keys(require(resolve(directory, `${entry}.cjs`))).filter((name) => name !== 'default');
    const isMain = entry === 'index';
    const from = `'./${entry}.cjs'`;
    const code = `import api from ${from};\n\nexport const { ${names.join(', ')} } = api;\n`;
    writeFileSync(join(directory, `${entry}.mjs`), code + (isMain ? 'export default api;\n' : ''));
    const defaultType = `import api from ${from};\n\ndeclare const Millrace: typeof api.default;\nexport default Millrace;\n`;
    writeFileSync(join(directory, `${entry}.d.mts`), `export * from ${from};\n${isMain ? defaultType : ''}`);
  }
}
