import type { HLJSApi } from 'highlight.js';
import type { Highlighter } from '../markdown/document.ts';
import { findPeer } from './peers.ts';
import type { Warn } from './site-error.ts';

/** A table that is written as `value: key key, value: key`. */
function inverted(table: string): Map<string, string> {
  const rows = table.split(',').map((row) => row.trim().split(/:?\s+/));
  return new Map(rows.flatMap(([value = '', ...keys]) => keys.map((key) => [key, value] as const)));
}

/** highlight.js's modules, for the languages that Rouge calls something else. */
const MODULES = inverted(`bash: sh shell zsh ksh, shell: console terminal shell-session shell_session, cpp: c++ cuda,
  csharp: cs c#, javascript: js jsx, typescript: ts tsx, python: py, ruby: rb, rust: rs, yaml: yml, go: golang,
  xml: html vue plist, markdown: md mkd, django: liquid jinja, ini: toml conf config, makefile: make mf gnumake,
  dockerfile: docker, diff: patch udiff, dos: bat batch batchfile, objectivec: objc obj-c objective_c, latex: tex,
  haskell: hs, perl: pl, elixir: ex exs, erlang: erl, clojure: clj cljs, coffeescript: coffee, vbnet: vb, julia: jl,
  lisp: elisp emacs-lisp common_lisp cl, json: jsonc json-doc, scss: sass, handlebars: hbs mustache, protobuf: proto,
  powershell: posh, x86asm: nasm, scheme: racket, vim: viml vimscript`);

/** Rouge's classes, which the style sheets of themes colour, for the scopes of highlight.js. */
const CLASSES = inverted(`k: keyword, kt: type, kc: literal, nb: built_in, m: number, o: operator, p: punctuation,
  s: string code link, sr: regexp, ss: symbol, si: subst, se: char, c: comment quote, cs: doctag, cp: meta template-tag,
  nf: title, nc: selector-class, nn: selector-id, nt: name selector-tag, na: attr attribute, nd: selector-pseudo,
  nv: variable template-variable, gh: section, gi: addition, gd: deletion, ge: emphasis, gs: strong`);

function withRougeClasses(html: string): string {
  return html.replace(
    /<span class="(?:hljs-)?([\w-]+)([^"]*)">|&quot;|&#x27;/g,
    (found, scope?: string, detail?: string) => {
      if (!scope) return found === '&quot;' ? '"' : "'";
      return `<span class="${detail?.includes('class_') ? 'nc' : detail?.includes('prompt_') ? 'gp' : (CLASSES.get(scope) ?? 'n')}">`;
    },
  );
}

/** Highlights with highlight.js, which is loaded at the first piece of code, one language at a time. */
export function createHighlighter(source: string, warn: Warn): Highlighter {
  let load: NodeJS.Require | undefined | null = null;
  let core: HLJSApi;
  const available = new Map<string, boolean>();
  const prepare = (name: string, from: NodeJS.Require): boolean => {
    if (!available.has(name)) {
      try {
        core.registerLanguage(name, from(`highlight.js/lib/languages/${name}`));
        available.set(name, true);
      } catch {
        available.set(name, false);
      }
      const embedded = { xml: ['css', 'javascript'], shell: ['bash'], django: ['xml'], erb: ['xml', 'ruby'] }[name];
      for (const inner of embedded ?? []) prepare(inner, from);
    }
    return available.get(name) as boolean;
  };
  return (code, language) => {
    if (load === null) {
      load = findPeer('highlight.js/lib/core', source);
      if (load) core = load('highlight.js/lib/core');
      else warn('code is left without colours; for syntax highlighting, run: npm install highlight.js');
    }
    const name = MODULES.get(language) ?? language;
    if (!load || !prepare(name, load)) return undefined;
    return withRougeClasses(core.highlight(code, { language: name, ignoreIllegals: true }).value);
  };
}
