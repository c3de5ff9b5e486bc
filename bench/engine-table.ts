import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Liquid as LiquidJS } from 'liquidjs';
import { Environment } from 'liquidscript';
import { Liquid } from 'millrace';
import { table as byHand } from './pages/by-hand.ts';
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

/** Each case is measured for a peer too, since V8's memory costs more by the byte as an output or a tree grows. */
export async function compareScale(): Promise<void> {
  const [ours, peer] = [new Liquid(), new LiquidJS()];
  const rowsOf = (count: number) => copiesOf({ rows: tableRows(count) });
  const oneRow = copiesOf({ row: tableRows(1)[0] });
  const long = (count: number): string => liquidRow(' | escape').repeat(count);
  const table = (count: number) => liquid(ours, liquidTable(), rowsOf(count));
  const tableByHand = (count: number) => {
    const next = rowsOf(count);
    return (index: number) => byHand(next(index));
  };
  const warm = (engine: Liquid | LiquidJS) => (count: number) => liquid(engine, long(count), oneRow);
  const first = (engine: Liquid | LiquidJS) => (count: number) => {
    const source = long(count);
    return (index: number) => liquid(engine, source, oneRow)(index);
  };
  const cases = [
    ['rows', [200, 2000], table, tableByHand, 'hand-written'],
    ['lines, warm', [20, 200], warm(ours), warm(peer), 'LiquidJS'],
    ['lines, parsed and rendered', [20, 200], first(ours), first(peer), 'LiquidJS'],
  ] as const;
  const lines = [['Ten times the size', 'Millrace', 'peer', '']];
  for (const [what, sizes, task, peerTask, peerName] of cases) {
    for (const size of sizes) {
      const ms = await race({
        small: task(size),
        large: task(size * 10),
        peerSmall: peerTask(size),
        peerLarge: peerTask(size * 10),
      });
      const ratios = [ms.large / ms.small, ms.peerLarge / ms.peerSmall].map((ratio) => `${ratio.toFixed(1)}×`);
      lines.push([`${size} to ${size * 10} ${what}`, ...ratios, peerName]);
    }
  }
  printTable(lines);
}
