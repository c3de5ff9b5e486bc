/** A piece of JavaScript. Only `js` makes one, so a template's text can enter a program only as a quoted string. */
class Code {
  /** Keeps other objects from passing for code. */
  declare private readonly brand: true;

  constructor(readonly source: string) {}
}

export type { Code };

type Part = Code | readonly Code[] | string | number | boolean;

function sourceOf(part: Part): string {
  if (part instanceof Code) return part.source;
  if (typeof part === 'string') return JSON.stringify(part);
  if (typeof part === 'object') return part.map(sourceOf).join(',');
  return Object.is(part, -0) ? '(-0)' : Number(part) < 0 ? `(${part})` : String(part);
}

/** Builds code. Strings become string literals, and a list of code is joined with commas. */
export function js(fixed: TemplateStringsArray, ...parts: Part[]): Code {
  let source = fixed[0] as string;
  for (let at = 0; at < parts.length; at++) source += sourceOf(parts[at] as Part) + fixed[at + 1];
  return new Code(source);
}

export function joinCode(parts: readonly Code[], separator: Code): Code {
  return new Code(parts.map(sourceOf).join(separator.source));
}
