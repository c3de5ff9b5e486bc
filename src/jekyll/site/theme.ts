import { homedir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';
import { kindOf, listDirectory, readText } from './files.ts';
import { SiteError } from './site-error.ts';

/** The places where RubyGems and Bundler install, each holding a `gems` directory. */
function gemHomes(source: string): string[] {
  const home = homedir();
  const versioned = [
    join(source, 'vendor/bundle/ruby'),
    join(home, '.gem/ruby'),
    join(home, '.local/share/gem/ruby'),
    '/var/lib/gems',
    '/usr/lib/ruby/gems',
    '/usr/local/lib/ruby/gems',
    '/opt/homebrew/lib/ruby/gems',
  ].flatMap((parent) =>
    listDirectory(parent)
      .directories.reverse()
      .map((version) => join(parent, version)),
  );
  const named = [process.env.GEM_HOME, process.env.GEM_PATH].flatMap((paths) => paths?.split(delimiter) ?? []);
  return [
    ...named.filter(Boolean),
    ...versioned,
    join(home, 'gems'),
    '/usr/local/bundle',
    '/usr/share/rubygems-integration/all',
  ];
}

/** The directory of the theme: the one given, or that of an installed gem, in the version that `Gemfile.lock` has. */
export function findTheme(source: string, name: unknown, given: string | undefined): string | undefined {
  if (given !== undefined) {
    if (kindOf(given) !== 'directory') throw new SiteError(`the theme "${given}" is not a directory`);
    return resolve(given);
  }
  if (typeof name !== 'string' || !name) return undefined;
  const installed = gemHomes(source).flatMap((home) =>
    listDirectory(join(home, 'gems'))
      .directories.filter((gem) => gem.startsWith(`${name}-`) && /^\d/.test(gem.slice(name.length + 1)))
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .map((gem) => join(home, 'gems', gem)),
  );
  const lockFile = join(source, 'Gemfile.lock');
  const locked = kindOf(lockFile)
    ? readText(lockFile)
        .replace(/ \((.*)\)/g, '-$1')
        .split(/\s+/)
    : [];
  const found = installed.find((path) => locked.includes(basename(path))) ?? installed[0];
  if (!found)
    throw new SiteError(`the theme "${name}" is not installed; download it, and name its directory with --theme`);
  return found;
}

/** The plugins that a theme's gem depends on, which Jekyll loads without their being listed. */
export function pluginsOfTheme(theme: string): string[] {
  const own = listDirectory(theme)
    .files.filter((name) => name.endsWith('.gemspec'))
    .map((name) => join(theme, name));
  const file = [...own, join(theme, '../../specifications', `${basename(theme)}.gemspec`)].find(kindOf);
  const found = file
    ? readText(file).matchAll(/^[^#\n]*add_(?:runtime_)?dependency[\s(]*(?:%q<|["'])(je[\w-]+)/gm)
    : [];
  return Array.from(found, ([, name]) => name as string).filter((name) => name !== 'jekyll');
}
