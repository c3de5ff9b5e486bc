import { JsonSyntaxError } from '../../data/json.ts';
import { parseExactly } from '../model/payload.ts';
import { formatJson, isRecord, kindOf, memberOf, textOf } from '../model/values.ts';
import type { Rule, Variables } from '../rules.ts';

export interface BundledTemplate {
  name: string;
  source: string;
  /** The text of a response to preview the template with. */
  sampleJson?: string;
}

/** Templates and rules in one file. The format is Freshet's `.freshet.json`. */
export interface Bundle {
  bundleSchemaVersion: 1;
  exportedAt: string;
  exportedBy?: string;
  appVersion: string;
  templates: BundledTemplate[];
  rules: Rule[];
}

/** A text that is not a usable bundle. */
export class BundleError extends Error {
  override name = 'BundleError';

  /** Everything that is wrong, each with its place, such as `rules[2].hostPattern must be text`. */
  constructor(readonly problems: string[]) {
    super(problems.join('; '));
  }
}

/** Reads the fields of one object, and notes each that is wrong instead of stopping at the first. */
class Fields {
  constructor(
    private readonly object: unknown,
    private readonly place: string,
    private readonly problems: string[],
  ) {}

  get(key: string): unknown {
    return memberOf(this.object, key) ?? undefined;
  }

  refuse(key: string, expected: string): void {
    this.problems.push(`${this.place}${key} ${this.get(key) === undefined ? 'is missing' : `must be ${expected}`}`);
  }

  optionalText(key: string): string | undefined {
    return this.get(key) === undefined ? undefined : this.text(key);
  }

  text(key: string): string {
    const value = this.get(key);
    if (typeof value === 'string') return value;
    this.refuse(key, 'text');
    return '';
  }

  /** A text that tells this object from the others in its list. */
  identifier(key: string, taken: Set<string>): string {
    const value = this.text(key);
    if (this.get(key) === '') this.refuse(key, 'at least one character long');
    if (value && taken.has(value)) this.problems.push(`${this.place}${key} repeats ${JSON.stringify(value)}`);
    taken.add(value);
    return value;
  }

  list<T>(key: string, read: (item: Fields, taken: Set<string>) => T): T[] {
    const items = this.get(key);
    if (!Array.isArray(items)) this.refuse(key, 'a list');
    const taken = new Set<string>();
    return (Array.isArray(items) ? items : []).flatMap((item, at) => {
      if (isRecord(item)) return [read(new Fields(item, `${key}[${at}].`, this.problems), taken)];
      this.problems.push(`${key}[${at}] must be an object`);
      return [];
    });
  }
}

function readTemplate(fields: Fields, taken: Set<string>): BundledTemplate {
  const template = { name: fields.identifier('name', taken), source: fields.text('source') };
  const sample = fields.get('sampleJson');
  return sample === undefined
    ? template
    : { ...template, sampleJson: typeof sample === 'string' ? sample : formatJson(sample) };
}

function readVariables(fields: Fields): Variables | undefined {
  const given = fields.get('variables');
  if (given === undefined) return undefined;
  if (
    isRecord(given) &&
    Object.values(given).every((value) => ['string', 'number', 'boolean'].includes(kindOf(value)))
  ) {
    return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, textOf(value)]));
  }
  fields.refuse('variables', 'an object whose values are text');
  return undefined;
}

function readRule(fields: Fields, taken: Set<string>): Rule {
  const id = fields.identifier('id', taken);
  const name = fields.optionalText('name');
  const hostPattern = fields.text('hostPattern');
  const pathPattern = fields.text('pathPattern');
  const templateName = fields.text('templateName');
  const variables = readVariables(fields);
  const active = fields.get('active');
  if (typeof active !== 'boolean') fields.refuse('active', 'true or false');
  return {
    id,
    ...(name && { name }),
    hostPattern,
    pathPattern,
    templateName,
    ...(variables && { variables }),
    active: active === true,
  };
}

function parseBundle(text: string): unknown {
  try {
    return parseExactly(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw error instanceof JsonSyntaxError ? new BundleError([`it is not JSON: ${error.message}`]) : error;
  }
}

/** Reads a bundle's text, or throws a {@link BundleError} that lists all that is wrong with it. */
export function readBundle(text: string): Bundle {
  const problems: string[] = [];
  const fields = new Fields(parseBundle(text), '', problems);
  const version = fields.get('bundleSchemaVersion');
  if (version === undefined) throw new BundleError(['it is not a bundle: it has no bundleSchemaVersion']);
  if (kindOf(version) !== 'number' || Number(textOf(version)) !== 1) {
    throw new BundleError([
      `its bundleSchemaVersion is ${formatJson(version)}, and this release of Millrace reads only 1`,
    ]);
  }
  const exportedBy = fields.optionalText('exportedBy');
  const bundle: Bundle = {
    bundleSchemaVersion: 1,
    exportedAt: fields.optionalText('exportedAt') ?? '',
    ...(exportedBy && { exportedBy }),
    appVersion: fields.optionalText('appVersion') ?? '',
    templates: fields.list('templates', readTemplate),
    rules: fields.list('rules', readRule),
  };
  if (problems.length > 0) throw new BundleError(problems);
  return bundle;
}
