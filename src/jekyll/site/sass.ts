import { join, posix, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Sass from 'sass';
import { hashOr, listOf } from '../values.ts';
import type { Config } from './config.ts';
import type { Page } from './model.ts';
import { findPeer } from './peers.ts';
import { environment } from './renderer.ts';
import { SiteError } from './site-error.ts';

type Syntax = 'scss' | 'indented';

/** Compiles with `sass-embedded`, which is quicker, or with `sass`. Neither is loaded for a site without Sass. */
export class SassCompiler {
  constructor(private readonly config: Config) {}

  private load(user: string): typeof Sass {
    for (const name of ['sass-embedded', 'sass']) {
      const load = findPeer(name, this.config.source);
      if (load) return load(name);
    }
    throw new SiteError(`${user} needs a Sass compiler; run: npm install sass-embedded (or sass)`);
  }

  private options(
    syntax: Syntax,
    sass: typeof Sass,
  ): Pick<Sass.StringOptions<'sync'>, 'syntax' | 'loadPaths' | 'style' | 'logger' | 'alertColor'> {
    const { source, theme, settings } = this.config;
    const { sass_dir: directory = '_sass', load_paths: others, style } = hashOr(settings.sass);
    const own = [...listOf(others), directory].map((path) => resolve(source, String(path)));
    return {
      syntax,
      loadPaths: theme ? [...own, join(theme, '_sass')] : own,
      style: String(style).endsWith('compressed') ? 'compressed' : 'expanded',
      // Themes are full of syntax that Dart Sass has deprecated, and their users cannot change that.
      logger: sass.Logger.silent,
      alertColor: false,
    };
  }

  /** For `sassify` and `scssify`. */
  compileText(text: string, syntax: Syntax): string {
    const sass = this.load(syntax === 'scss' ? 'scssify' : 'sassify');
    return `${sass.compileString(text, this.options(syntax, sass)).css}\n`;
  }

  /** The style sheet and its source map, by their paths in the destination. */
  async compilePage(page: Page, text: string, syntax: Syntax): Promise<[path: string, content: string][]> {
    const sass = this.load(page.path);
    const { sourcemap = 'always' } = hashOr(this.config.settings.sass);
    const sourceMap = sourcemap === 'always' || (sourcemap === 'development' && environment() === 'development');
    // Under its own address, `@import "main"` in main.scss would find itself before the partial of that name.
    const options = { ...this.options(syntax, sass), sourceMap, sourceMapIncludeSources: true };
    options.loadPaths?.push(join(page.source.file, '..'));
    const padded = '\n'.repeat(page.source.linesAbove) + text;
    const result = await sass.compileStringAsync(padded, options).catch((error: Error) => {
      throw new SiteError(`${page.path}: ${error.message.replace(/^Error: /, '')}`, { cause: error });
    });
    if (!result.sourceMap) return [[page.outputPath, `${result.css}\n`]];
    const file = posix.basename(page.outputPath);
    const sources = result.sourceMap.sources.map((url) => this.sourceName(url, page));
    return [
      [page.outputPath, `${result.css}\n\n/*# sourceMappingURL=${file}.map */`],
      [`${page.outputPath}.map`, JSON.stringify({ ...result.sourceMap, file, sources })],
    ];
  }

  /** A published map should not show where the site lies on the disk. */
  private sourceName(url: string, page: Page): string {
    if (!url.startsWith('file:')) return posix.basename(page.path);
    const { source, theme } = this.config;
    const root = theme && url.startsWith(`${pathToFileURL(theme)}/`) ? theme : source;
    return relative(root, fileURLToPath(url)).replaceAll(sep, '/');
  }
}
