import { liquidjs } from '../../src/dialects/liquidjs.ts';
import { shopify } from '../../src/dialects/shopify.ts';
import { Liquid, LiquidError } from '../../src/index.ts';
import type { Filter } from '../../src/runtime/filter.ts';
import { data } from './data-filters.ts';
import { dates } from './date-filters.ts';
import { DATA, type Entry, type Example, OPTIONS, type Outcome, type Section } from './entry.ts';
import { lists, searches } from './list-filters.ts';
import { numbers } from './number-filters.ts';
import { tagSections } from './tags.ts';
import { encodings, html, text } from './text-filters.ts';

type DialectName = 'liquidjs' | 'shopify';

interface Page {
  readonly kind: 'tags' | 'filters';
  readonly title: string;
  readonly intro: string;
  readonly sections: readonly Section[];
}

export const PAGES: readonly Page[] = [
  {
    kind: 'tags',
    title: 'Tags',
    intro: 'A hyphen inside a delimiter, as in `{%-` or `-}}`, removes the whitespace on that side.',
    sections: tagSections,
  },
  {
    kind: 'filters',
    title: 'Filters',
    intro:
      'Arguments in brackets may be left out. A wrong number of arguments is an error in the Shopify dialect, and to [`millrace check`](check.md) in both.',
    sections: [text, html, encodings, numbers, lists, searches, dates, data],
  },
];

/** The dialects that have a tag or filter. */
export function dialectsWith(kind: Page['kind'], name: string): DialectName[] {
  return Object.hasOwn(liquidjs[kind], name) ? ['liquidjs', 'shopify'] : ['shopify'];
}

function outcomeOf({ template, partials = {} }: Example, dialect: DialectName): Outcome {
  try {
    return new Liquid({ ...OPTIONS, dialect, templates: partials }).parseAndRenderSync(template, DATA);
  } catch (error) {
    if (error instanceof LiquidError) return { error: error.code };
    throw error;
  }
}

function signatureOf(name: string, { params, rest }: Filter): string {
  const shown = Object.entries(params).map(([key, { optional, absent }]) => {
    if (!optional) return key;
    return absent === undefined || absent === '' ? `[${key}]` : `[${key} = ${JSON.stringify(absent)}]`;
  });
  if (rest) shown.push('…');
  return `\`${name}${shown.length > 0 ? ': ' : ''}${shown.join(', ')}\``;
}

function fence(language: string, code: string): string {
  return `\`\`\`${language}\n${code.replace(/\n$/, '')}\n\`\`\``;
}

function outcomeText(lead: string, outcome: Outcome): string {
  if (typeof outcome !== 'string') return `${lead} the error \`${outcome.error}\``;
  // A code span would fold line ends and runs of spaces.
  return /\n| {2}|.{60}/.test(outcome) ? `${lead}\n\n${fence('text', outcome)}` : `${lead} \`${outcome}\``;
}

function exampleBlocks(example: Example, dialects: readonly DialectName[]): string[] {
  const outcomes = dialects.map((dialect) => outcomeOf(example, dialect));
  const [first, second = first] = outcomes as [Outcome, Outcome?];
  const partials = Object.entries(example.partials ?? {}).map(
    ([name, source]) => `where \`${name}\` is \`${source}\`, `,
  );
  const blocks = [fence('liquid', example.template), outcomeText(`${partials.join('')}gives`, first)];
  const differs = JSON.stringify(first) !== JSON.stringify(second);
  return differs ? [...blocks, outcomeText('and in the Shopify dialect', second)] : blocks;
}

function entryBlocks(kind: Page['kind'], name: string, entry: Entry): string[] {
  const dialects = dialectsWith(kind, name);
  const formIn = (filters: Readonly<Record<string, Filter>>): string =>
    kind === 'tags' ? `\`${entry.usage}\`` : signatureOf(name, filters[name] ?? (shopify.filters[name] as Filter));
  const [form, shopifyForm] = [formIn(liquidjs.filters), formIn(shopify.filters)];
  const notes = [shopifyForm !== form && `Written ${shopifyForm}.`, entry.shopify].filter(Boolean);
  return [
    `### ${headingOf(name)}`,
    ...(form === `\`${name}\`` ? [] : [form]),
    dialects.includes('liquidjs') ? entry.text : `**Shopify dialect only.** ${entry.text}`,
    ...(notes.length > 0 ? [`**Shopify dialect:** ${notes.join(' ')}`] : []),
    ...entry.examples.flatMap((example) => exampleBlocks(example, dialects)),
  ];
}

/** A heading of `#` alone would have no anchor. */
function headingOf(name: string): string {
  return name === '#' ? 'inline comment' : name;
}

function indexRow({ title, entries }: Section): string {
  const links = Object.keys(entries).map((name) => `[\`${name}\`](#${headingOf(name).replace(' ', '-')})`);
  return `| ${title} | ${links.join(' ')} |`;
}

/** A page as Markdown, with what the engine gives for each example. */
export function markdownOf({ kind, title, intro, sections }: Page): string {
  const fields = Object.entries(DATA).map(([name, value]) => {
    const isWide = Array.isArray(value) && typeof value[0] === 'object';
    const rows = isWide ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]` : undefined;
    return `  "${name}": ${rows ?? JSON.stringify(value)}`;
  });
  const blocks = [
    '<!-- Made by `npm run docs` from scripts/reference/. Edit it there. -->',
    `# ${title}`,
    `${intro} What is said holds for both dialects, unless a note says otherwise.`,
    [`| Kind | ${title} |`, '| --- | --- |', ...sections.map(indexRow)].join('\n'),
    'The examples have this data:',
    fence('json', `{\n${fields.join(',\n')}\n}`),
    ...sections.flatMap((section) => [
      `## ${section.title}`,
      ...(section.intro ? [section.intro] : []),
      ...Object.entries(section.entries).flatMap(([name, entry]) => entryBlocks(kind, name, entry)),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

export function locationOf({ kind }: Page): URL {
  return new URL(`../../docs/${kind}.md`, import.meta.url);
}
