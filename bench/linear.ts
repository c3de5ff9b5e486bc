// Gives every filter and the parser ten times as much awkward input, and lists those whose time grows the most.
import { Liquid } from 'millrace';
import { dates } from 'millrace/dates';
import { lists } from 'millrace/lists';
import { printTable } from './support/measure.ts';

const SIZE = 4000;
/** Linear work grows about 10 times and quadratic work 100 times. */
const SUSPICIOUS = 40;
const NOISE_FLOOR_MS = 8;

const UNITS = [
  'a',
  ' ',
  'a ',
  '\n',
  '\r',
  '1',
  '1_',
  '-',
  '.',
  ',',
  '<',
  '<!--',
  '<script',
  '&',
  '&a',
  '&#1',
  '%',
  '%-',
  '\\',
  '[',
  '["',
  '"',
  '=',
  '😀',
];
const MARKUP = [
  ...[
    '{{',
    '{%',
    '{{ "',
    '{{ a }}',
    '{% raw %}',
    '{% raw %}{%',
    '{% comment %}',
    '{% if a %}{% endif %}',
    '{%- ',
    '{% doc %}{% ',
  ].map((unit) => ['', unit, '']),
  ...[
    '{{ ',
    '{{ a | b: ',
    '{% if ',
    '{% for a in b ',
    '{% assign ',
    '{% include "a" ',
    '{% cycle ',
    '{% case a %}{% when ',
    '{% liquid\n',
    '{% # ',
  ].flatMap((start) =>
    [...UNITS, 'a.', 'a,', 'a:', 'a-', 'a: 1 ', '| a ', '(', '..', 'a or ', 'a[b]', '#\n', 'echo 1\n', 'with a '].map(
      (unit) => [start, unit, start.startsWith('{{') ? ' }}' : ' %}'],
    ),
  ),
];

function time(work: () => unknown): number {
  const start = performance.now();
  try {
    const result = work();
    if (typeof result === 'string') Buffer.byteLength(result);
  } catch {
    // Refusing the input is fine, as long as that is quick too.
  }
  return performance.now() - start;
}

const findings: [name: string, growth: number][] = [];
let cases = 0;

function grow(name: string, prepare: (size: number) => () => unknown): void {
  const [small, large] = [prepare(SIZE), prepare(SIZE * 10)];
  const best = (work: () => unknown): number => Math.min(time(work), time(work), time(work));
  cases++;
  if (time(large) > NOISE_FLOOR_MS && best(large) > NOISE_FLOOR_MS) findings.push([name, best(large) / best(small)]);
}

const inputs: [string, (size: number) => unknown][] = [
  ...UNITS.map((unit): [string, (size: number) => unknown] => [
    JSON.stringify(unit),
    (size) => `x${unit.repeat(size / unit.length)}x`,
  ]),
  ['numbers', (size) => Array.from({ length: size / 5 }, (_, at) => (at * 7919) % size)],
  ['objects', (size) => Array.from({ length: size / 5 }, (_, at) => ({ k: `${(at * 7919) % size}` }))],
];

const samples = inputs.map(([label, make]) => {
  const at = (size: number) => ({ big: make(size), half: make(size / 2) });
  return { label, small: at(SIZE), large: at(SIZE * 10) };
});

for (const dialect of ['liquidjs', 'shopify'] as const) {
  const engine = new Liquid({ dialect, compile: 'never', stepLimit: Infinity, sizeLimit: 2e6, templates: {} });
  engine.plugin(dates);
  engine.plugin(lists);
  for (const filter of Object.keys(engine.filters)) {
    for (const call of [
      `big | ${filter}`,
      `big | ${filter}: "k"`,
      `big | ${filter}: half`,
      `big | ${filter}: half, "k"`,
      `0 | ${filter}: big`,
    ]) {
      const template = engine.parse(`{% assign result = ${call} %}`);
      for (const { label, small, large } of samples) {
        grow(`${dialect}: ${call}, on ${label}`, (size) => {
          return () => engine.renderSync(template, size === SIZE ? small : large);
        });
      }
    }
  }
  for (const [start, unit, end] of MARKUP) {
    grow(`${dialect}: parsing ${JSON.stringify(start + unit + unit)}…`, (size) => {
      const source = start + unit.repeat(size / unit.length) + end;
      return () => engine.parse(source);
    });
  }
}

const worst = findings.sort((a, b) => b[1] - a[1]);
const suspicious = worst.filter(([, growth]) => growth > SUSPICIOUS).length;
printTable([
  ['Ten times the input', 'time'],
  ...worst.slice(0, Math.max(5, suspicious)).map(([name, growth]) => [name, `${growth.toFixed(1)}×`]),
]);
console.log(
  `${cases} cases; ${findings.length} took over ${NOISE_FLOOR_MS} ms at full size; ${suspicious} grew more than ${SUSPICIOUS}×`,
);
if (suspicious > 0) process.exitCode = 1;
