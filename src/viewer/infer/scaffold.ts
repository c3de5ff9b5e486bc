import { escapeHtml } from '../escape.ts';
import { liquidPath, liquidStep, type Place, rootPlace } from '../model/place.ts';
import { isContainer, memberOf } from '../model/values.ts';
import { type Column, columnsOf } from './columns.ts';
import { type Format, fieldLabelOf, formatOf, nameKeyOf, statusWord } from './formats.ts';
import { type Card, isInlineList, type Layout, layoutOf, type Table } from './layout.ts';
import { scaffoldStyle } from './scaffold-style.ts';

const ROW_LIMIT = 500;

/** Text from the response that goes into the template, where it must become neither markup nor Liquid. */
function literal(text: string): string {
  return escapeHtml(text).replaceAll('{', '&#123;');
}

function indent(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function element(opening: string, lines: string[]): string[] {
  return [`<${opening}>`, ...indent(lines), `</${opening.split(' ')[0]}>`];
}

class Scaffold {
  /** The statuses in the response, each of which gets a colour in the style sheet. */
  readonly statuses = new Map<string, unknown>();

  private value(path: string, format: Format, samples: unknown[]): string {
    const present = samples.filter((sample) => sample !== null);
    if (present.some(isContainer)) return this.container(path, present);
    switch (format) {
      case 'status':
        for (const sample of present) this.statuses.set(statusWord(sample), sample);
        return `<span class="badge is-{{ ${path} | slugify }}">{{ ${path} }}</span>`;
      case 'url':
        return `{% if ${path} %}<a href="{{ ${path} }}">{{ ${path} | split: "://" | last }}</a>{% endif %}`;
      case 'time':
        return `{{ ${path} | date }}`;
      case 'day':
        return `{{ ${path} | date: "%b %-d, %Y" }}`;
      default:
        return `{{ ${path} }}`;
    }
  }

  private container(path: string, samples: unknown[]): string {
    const isTags = (sample: unknown): boolean => isInlineList(sample) || (Array.isArray(sample) && sample.length === 0);
    if (samples.every(isTags)) return `{% for tag in ${path} %}<span class="tag">{{ tag }}</span> {% endfor %}`;
    const nameKey = nameKeyOf(samples[0]);
    if (nameKey && samples.every((sample) => memberOf(sample, nameKey))) return `{{ ${path}${liquidStep(nameKey)} }}`;
    return `<details><summary>Show</summary><pre>{{ ${path} | json: 2 }}</pre></details>`;
  }

  private field(place: Place): string {
    return this.value(liquidPath(place), formatOf(place.key, place.value), [place.value]);
  }

  private card({ label, fields }: Card): string[] {
    const rows = fields.map((place) => `<dt>${literal(fieldLabelOf(place))}</dt> <dd>${this.field(place)}</dd>`);
    return element('section', [`<h2>${literal(label || 'Overview')}</h2>`, ...element('dl', rows)]);
  }

  private table({ place, label }: Table): string[] {
    const path = liquidPath(place);
    const isMap = !Array.isArray(place.value);
    const { columns } = columnsOf(place);
    const alignment = ({ format }: Column): string => (format === 'number' ? ' class="number"' : '');
    const headings = columns.map((column) => `<th${alignment(column)}>${literal(column.label)}</th>`);
    const cells = columns.map((column) => {
      const content = this.value(`row${column.keys.map(liquidStep).join('')}`, column.format, column.samples);
      return `<td${alignment(column)}>${content}</td>`;
    });
    const loop = [
      `{% for ${isMap ? 'entry' : 'row'} in ${path} limit: ${ROW_LIMIT} %}`,
      ...indent(isMap ? ['{% assign row = entry[1] %}'] : []),
      ...indent(element('tr', isMap ? ['<td>{{ entry[0] }}</td>', ...cells] : cells)),
      '{% endfor %}',
    ];
    const head = element('thead', element('tr', isMap ? ['<th>Key</th>', ...headings] : headings));
    return element('section', [
      `<h2>${literal(label || 'Items')} <small>{{ ${path}.size }}</small></h2>`,
      ...element('table', [...head, ...element('tbody', loop)]),
      `{% if ${path}.size > ${ROW_LIMIT} %}<p>The first ${ROW_LIMIT} are shown.</p>{% endif %}`,
    ]);
  }

  page({ title, status, summary, cards, tables }: Layout, name: string): string[] {
    const heading = [title ? this.field(title) : literal(name), ...(status ? [this.field(status)] : [])];
    const parts = [
      [`<h1>${heading.join(' ')}</h1>`, ...(summary ? [`<p>${this.field(summary)}</p>`] : [])],
      ...(cards.length > 0
        ? [
            element(
              'div class="cards"',
              cards.flatMap((card) => this.card(card)),
            ),
          ]
        : []),
      ...tables.map((table) => this.table(table)),
      ['{% if vars.debug %}{{ __root | tree }}{% endif %}'],
    ];
    return element(
      'main',
      parts.flatMap((part, at) => (at > 0 ? ['', ...part] : part)),
    );
  }
}

/** A Liquid template that shows this value, and others of its shape, as the inferred page does. */
export function scaffold(value: unknown, name: string): string {
  const writer = new Scaffold();
  const page = writer.page(layoutOf(rootPlace(value)), name);
  return `${[...page, '', ...element('style', scaffoldStyle(writer.statuses))].join('\n')}\n`;
}
