/** Text that is not JSON. Lines and columns count from 1. */
export class JsonSyntaxError extends Error {
  override name = 'JsonSyntaxError';
  readonly line: number;
  readonly column: number;

  constructor(
    /** What is wrong, without the position. */
    readonly reason: string,
    text: string,
    readonly offset: number,
  ) {
    let line = 1;
    let lineStart = 0;
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text) && lineEnd.lastIndex <= offset) {
      line++;
      lineStart = lineEnd.lastIndex;
    }
    const column = offset - lineStart + 1;
    super(`${reason} at line ${line}, column ${column}`);
    this.line = line;
    this.column = column;
  }
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.+-])/y;
const WORD = /[\w.+-]{1,30}/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that a JSON string cannot hold
const PLAIN_TEXT = /[^"\\\u0000-\u001f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Walks the text only to say where and why it is not JSON, which `JSON.parse` words differently in every runtime. */
class Checker {
  private at = 0;
  /** The brackets that close the open containers. */
  private readonly closers: string[] = [];

  constructor(private readonly text: string) {}

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private peek(): string | undefined {
    this.skip(SPACE);
    return this.text[this.at];
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private fail(reason: string, at = this.at): never {
    throw new JsonSyntaxError(reason, this.text, at);
  }

  private expected(what: string): never {
    const { text, at } = this;
    const code = text.codePointAt(at);
    if (code === undefined) this.fail(`expected ${what} but the text ends`);
    if (text.startsWith('//', at) || text.startsWith('/*', at)) this.fail('JSON cannot have comments');
    if (/['‘’“”]/.test(text.charAt(at))) this.fail('JSON needs straight double quotes around text');
    const found = this.skip(WORD) ? text.slice(at, this.at) : String.fromCodePoint(code);
    const shown = /[\p{C}\p{Z}]/u.test(found) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `'${found}'`;
    this.fail(`expected ${what} but found ${shown}`, at);
  }

  private restOfString(): void {
    const opening = this.at - 1;
    do this.skip(PLAIN_TEXT);
    while (this.skip(ESCAPE));
    const next = this.text[this.at];
    if (next === undefined || next === '\n' || next === '\r') this.fail('a string is not closed on its line', opening);
    if (next === '\\') this.fail('a backslash in a string must start an escape such as \\\\ or \\n');
    if (next !== '"') this.fail('a control character in a string must be escaped');
    this.at++;
  }

  private key(): void {
    if (!this.take('"')) this.expected('a key in double quotes');
    this.restOfString();
    if (!this.take(':')) this.expected("':' after the key");
  }

  /** Reads up to the end of the next scalar or empty container. */
  private descend(): void {
    for (;;) {
      const closer = this.take('{') ? '}' : this.take('[') ? ']' : undefined;
      if (!closer) break;
      if (this.take(closer)) return;
      this.closers.push(closer);
      if (closer === '}') this.key();
    }
    if (this.take('"')) this.restOfString();
    else if (!this.skip(SCALAR)) this.expected('a value');
  }

  check(): void {
    this.descend();
    for (let closer = this.closers.at(-1); closer; closer = this.closers.at(-1)) {
      if (this.take(closer)) {
        this.closers.pop();
        continue;
      }
      if (!this.take(',')) this.expected(`',' or '${closer}'`);
      const comma = this.at - 1;
      if (this.peek() === closer) this.fail(`JSON allows no comma before '${closer}'`, comma);
      if (closer === '}') this.key();
      this.descend();
    }
    if (this.peek() !== undefined) this.expected('the end of the text');
  }
}

/** The first syntax error in the text, if it has one. */
export function findSyntaxError(text: string): JsonSyntaxError | undefined {
  try {
    new Checker(text).check();
    return undefined;
  } catch (error) {
    if (error instanceof JsonSyntaxError) return error;
    throw error;
  }
}
