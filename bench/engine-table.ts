import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Liquid as LiquidJS } from 'liquidjs';
import { Environment } from 'liquidscript';
import { Liquid } from 'millrace';
import { tableRows } from './pages/index.ts';
import { assertSame, copiesOf, printTable, race } from './support/measure.ts';

const row = (id: string, name: string, email: string, note: string, active: string): string =>
  `<tr><td>${id}</td><td>${name}</td><td>${email}</td><td>${note}</td><td>${active}</td></tr>\n`;

const liquidRow = (suffix: string): string =>
  row(
    '{{ row.id }}',
    `{{ row.name${suffix} }}`,
    `{{ row.email${suffix} }}`,
    `{{ row.note${suffix} }}`,
    '{% if row.active %}yes{% else %}no{% endif %}',
  );
const liquidTable = (suffix = ' | escape'): string =>
  `<table>\n{% for row in rows %}${liquidRow(suffix)}{% endfor %}</table>`;

const SPECIAL = /[&<>"']/;
const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' };
const escapeHtml = (text: string): string =>
  SPECIAL.test(text) ? text.replace(/[&<>"']/g, (special) => ENTITIES[special]) : text;

function byHand({ rows }: { rows: ReturnType<typeof tableRows> }): string {
  let html = '<table>\n';
  for (const { id, name, email, note, active } of rows) {
    html += `<tr><td>${id}</td><td>${escapeHtml(name)}</td><td>${escapeHtml(email)}</td><td>${escapeHtml(note)}</td><td>${active ? 'yes' : 'no'}</td></tr>\n`;
  }
  return `${html}</table>`;
}

function liquid(engine: Liquid | LiquidJS, source: string, next: (index: number) => object) {
  const parsed = (engine as Liquid).parse(source);
  return (index: number): string => (engine as Liquid).renderSync(parsed, next(index));
}

export async function compareTable(): Promise<void> {
  const next = copiesOf({ rows: tableRows(200) });
  const eta = new Eta({ autoTrim: false });
  const etaRow = row(
    '<%= r.id %>',
    '<%= r.name %>',
    '<%= r.email %>',
    '<%= r.note %>',
    '<% if (r.active) { %>yes<% } else { %>no<% } %>',
  );
  const etaTable = eta.compile(`<table>\n<% for (const r of it.rows) { %>${etaRow}<% } %></table>`);
  const handlebars = Handlebars.compile(
    `<table>\n{{#each rows}}${row('{{id}}', '{{name}}', '{{email}}', '{{note}}', '{{#if active}}yes{{else}}no{{/if}}')}{{/each}}</table>`,
  );
  const liquidScript = new Environment().fromString(liquidTable());
  const tasks = {
    'hand-written JavaScript': (index: number) => byHand(next(index)),
    'Millrace, | escape': liquid(new Liquid(), liquidTable(), next),
    'Millrace, autoescape': liquid(new Liquid({ autoescape: 'html' }), liquidTable(''), next),
    Eta: (index: number) => eta.render(etaTable, next(index)),
    Handlebars: (index: number) => handlebars(next(index)),
    LiquidScript: (index: number) => liquidScript.renderSync(next(index)),
    LiquidJS: liquid(new LiquidJS(), liquidTable(), next),
  };
  const ms = await race(tasks);
  assertSame(
    'table',
    byHand(next(0)),
    Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, task(0)])),
  );
  printTable([
    ['A 200-row escaped table', 'time, as a multiple of hand-written'],
    ...Object.entries(ms).map(([name, time]) => [name, `${(time / ms['hand-written JavaScript']).toFixed(2)}×`]),
  ]);
}

export async function compareScale(): Promise<void> {
  const engine = new Liquid();
  const rows = (count: number) => liquid(engine, liquidTable(), copiesOf({ rows: tableRows(count) }));
  const oneRow = copiesOf({ row: tableRows(1)[0] });
  const long = (count: number): string => liquidRow(' | escape').repeat(count);
  const cold = (source: string) => (index: number) => engine.renderSync(engine.parse(source), oneRow(index));
  const pairs = {
    'rows, 200 to 2,000': [rows(200), rows(2000)],
    'rows, 2,000 to 20,000': [rows(2000), rows(20_000)],
    'template, 20 to 200 lines, warm': [liquid(engine, long(20), oneRow), liquid(engine, long(200), oneRow)],
    'template, 200 to 2,000 lines, parse and render': [cold(long(200)), cold(long(2000))],
  };
  const lines = [['Ten times the size', 'time']];
  for (const [name, [small, large]] of Object.entries(pairs)) {
    const ms = await race({ small, large });
    lines.push([name, `${(ms.large / ms.small).toFixed(1)}×`]);
  }
  printTable(lines);
}
