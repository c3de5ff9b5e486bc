import type { Rule } from '../rules.ts';
import type { BundledTemplate } from './bundle.ts';

/** Something that looks like a secret. It is shown as it is, and whoever shares it decides. */
export interface Flag {
  where: string;
  what: string;
  text: string;
}

const SECRET_NAME =
  /secret|passw(?:or)?d|passphrase|credential|authorization|cookie|(?:api|access|private|signing)[-_]?key|session[-_]?id|token(?![a-z]|_(?:type|count|url))|^(?:auth|pwd|pass)$/i;

const SECRET_SHAPES: Record<string, RegExp> = {
  'a JSON Web Token': /\beyJ[\w-]{8,4000}\.[\w-]{8,}\.[\w-]*/g,
  'an authorization header': /\b(?:Bearer [\w.~+/=-]{12,}|Basic (?=[a-z]*[\d=])[A-Za-z\d+/=]{12,})/g,
  'a private key': /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----/g,
  'an API key':
    /\b(?:[sr]k[-_][\w-]{16,}|gh[pousr]_\w{20,}|github_pat_\w{20,}|glpat-[\w-]{16,}|xox[a-z]-[\w-]{10,}|A[KS]IA[A-Z\d]{16}|AIza[\w-]{30,})/g,
  'a password in a URL': /:\/\/[^\s/:@"]{0,200}:[^\s/@"]{1,200}@[\w.-]+/g,
  'a key in a URL': /[?&](?:\w{0,20}token|api_?key|key|secret|signature|sig)=[^\s&"{]{8,}/gi,
};

const TEXT_FIELD = /"([^"\\\n]{1,80})"\s*:\s*"([^"\\]*(?:\\.[^"\\]*)*)"/g;

function flagsIn(where: string, text: string, fields: Iterable<[string, string]>): Flag[] {
  const flags = new Map<string, Flag>();
  for (const [what, shape] of Object.entries(SECRET_SHAPES)) {
    for (const [found] of text.matchAll(shape)) flags.set(found, { where, what, text: found });
  }
  for (const [name, value] of fields) {
    if (value && SECRET_NAME.test(name) && !flags.has(value)) {
      flags.set(value, { where, what: `a value named ${name}`, text: value });
    }
  }
  return [...flags.values()];
}

export function secretsInRule({ variables = {} }: Rule): Flag[] {
  return Object.entries(variables).flatMap(([name, value]) => flagsIn(`vars.${name}`, value, [[name, value]]));
}

export function secretsInTemplate({ source, sampleJson = '' }: BundledTemplate): Flag[] {
  const fields = Array.from(sampleJson.matchAll(TEXT_FIELD), ([, name = '', value = '']): [string, string] => [
    name,
    value,
  ]);
  return [...flagsIn('the sample', sampleJson, fields), ...flagsIn('the template', source, [])];
}

/** Stands for hosts that only the data, or a rule's variables, will name. */
export const COMPUTED_HOST = 'an address that the template computes';

/** Stands for one Liquid tag or output, whose quotes and brackets would confuse the search for addresses. */
const HOLE = '\ue000';
const LIQUID = /\{\{(?:"[^"]*"|'[^']*'|[^"'])*?\}\}|\{%[\s\S]*?%\}/g;
const NOT_LOADED =
  /(<a\s(?:[^<>]*?\s)?)href\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)|\sxmlns(?::\w+)?\s*=\s*(?:"[^"]*"|'[^']*')/gi;
const LOADING =
  /\b(?:src|srcset|poster|background|href|action|formaction)\s*=\s*("[^"]*"|'[^']*'|[^\s>]*)|(?:url|image-set)\(([^)]*)|@import([^;]*)/gi;
const HOST = /(?:https?:[/\\]*|[/\\]{2})(?:[^\s/\\@"']*@)?([^\s/\\:?#"'),]+)/gi;

/** Undoes the character references and CSS escapes that an address could hide behind. */
function unescaped(source: string): string {
  const character = (code: number): string => (code > 31 && code < 127 ? String.fromCharCode(code) : '');
  return source
    .replace(/&#(x?[\da-f]+);?/gi, (_, digits: string) => character(Number(`0${digits}`)))
    .replace(/\\([\da-f]{2,6}) ?/gi, (_, digits: string) => character(Number.parseInt(digits, 16)))
    .replace(/&(colon|sol|period);/g, (_, name: string) => (name === 'colon' ? ':' : name === 'sol' ? '/' : '.'));
}

/** The hosts that a template would load images, fonts or styles from, or send a form to. Links load nothing. */
export function outsideHosts(source: string): string[] {
  const hosts = new Set<string>();
  const markup = source.replace(LIQUID, (liquid) => {
    // Unescaped output can be any markup at all.
    if (/\|\s*raw\b/.test(liquid)) hosts.add(COMPUTED_HOST);
    return HOLE;
  });
  for (const [, attribute, url, imported] of unescaped(markup).replace(NOT_LOADED, '$1').matchAll(LOADING)) {
    const address = (attribute ?? url ?? imported ?? '').replace(/^[\s"']+/, '');
    if (address.startsWith(HOLE)) hosts.add(COMPUTED_HOST);
    for (const [, host = ''] of address.matchAll(HOST))
      hosts.add(host.includes(HOLE) ? COMPUTED_HOST : host.toLowerCase());
  }
  return [...hosts].sort((left, right) => Number(left === COMPUTED_HOST) - Number(right === COMPUTED_HOST));
}
