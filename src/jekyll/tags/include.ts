import { Fault, invalid } from '../../errors/fault.ts';
import {
  type Context,
  type Emitter,
  type Liquid,
  LiquidError,
  LookupType,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  Value,
} from '../../index.ts';
import { given } from '../scope.ts';
import { field } from '../values.ts';

const PARAMETER =
  /\s*([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w.-]+(?:\[[^\]]*\][\w.-]*)*))(?=\s|$)/sy;

function parseParameters(text: string, liquid: Liquid): [string, string | Value][] {
  const parameters: [string, string | Value][] = [];
  for (let at = 0; text.slice(at).trim(); at = PARAMETER.lastIndex) {
    PARAMETER.lastIndex = at;
    const [, name, double, single, variable] = PARAMETER.exec(text) ?? [];
    if (!name) {
      throw new Fault(
        'syntax',
        `invalid include parameter: ${text.slice(at).trim()}`,
        'write name="text" or name=variable',
      );
    }
    parameters.push([
      name,
      double?.replaceAll('\\"', '"') ?? single?.replaceAll("\\'", "'") ?? new Value(variable as string, liquid),
    ]);
  }
  return parameters;
}

/** `{% include file.html name="text" other=variable %}`. The name may hold outputs: `{{ kind }}.html`. */
export class IncludeTag extends Tag {
  private readonly file: string | Template[];
  private readonly parameters: [string, string | Value][];

  constructor(token: TagToken, tokens: TopLevelToken[], liquid: Liquid) {
    super(token, tokens, liquid);
    const [, file = '', rest = ''] = /^((?:\{\{.*?\}\}|\S)*)(.*)$/s.exec(token.args.trim()) ?? [];
    if (!file) throw new Fault('syntax', `${token.name} needs the name of a file`);
    this.file = file.includes('{{') ? liquid.parse(file) : file;
    this.parameters = parseParameters(rest, liquid);
  }

  protected load(file: string, context: Context): Generator<unknown, Template[]> {
    return this.liquid._parsePartialFile(file, context.sync);
  }

  *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    const { renderer } = this.liquid;
    const file =
      typeof this.file === 'string' ? this.file : String(yield renderer.renderTemplates(this.file, context)).trim();
    if (!/^[\p{L}\p{M}\p{N}_/.()+~#@-]+$/u.test(file) || /[./]{2}/.test(file)) {
      invalid(`"${file}" is not a valid name for ${this.name}`, 'write it without quotes, spaces, "./" or "../"');
    }
    const templates = yield* this.load(file.replace(/^\//, ''), context);
    const values: [string, unknown][] = [];
    for (const [name, value] of this.parameters) {
      values.push([name, typeof value === 'string' ? value : yield value.value(context, true)]);
    }
    // Without parameters, a partial still sees those of the partial around it.
    context.push(values.length > 0 ? { include: Object.fromEntries(values) } : {});
    try {
      yield renderer.renderTemplates(templates, context, emitter);
    } catch (error) {
      const [line = 1, column = 1] = this.token.getPosition();
      if (LiquidError.is(error)) error.chain.push({ file: this.token.file, line, column });
      throw error;
    } finally {
      context.pop();
    }
  }
}

/** Looks in the directory of `page.path`, under the engine's `root`. */
export class IncludeRelativeTag extends IncludeTag {
  protected override load(file: string, context: Context): Generator<unknown, Template[]> {
    const page = given(context, 'page');
    const path = String(field(page, 'relative_path') ?? field(page, 'path') ?? '');
    const parent = field(page, 'collection') ? field(given(context, 'site'), 'collections_dir') : '';
    const directory = (parent ? `${parent}/` : '') + path.slice(0, path.lastIndexOf('/') + 1);
    return this.liquid._parseFile(directory + file, context.sync, LookupType.Root);
  }
}
