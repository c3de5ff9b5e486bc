import fc from 'fast-check';
import moment from 'moment-timezone';
import { dates } from '../../src/dates/index.ts';
import { Liquid } from '../../src/index.ts';

moment.suppressDeprecationWarnings = true;
// Moment works out where its eras start on first use, and stays a year off if a zone has been set by then.
moment.utc(0).format('y');

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Among them: changes at midnight, of half an hour and at 2:45, and a day that never was. */
export const ZONES = [
  'UTC',
  'America/New_York',
  'Europe/London',
  'Europe/Berlin',
  'America/Sao_Paulo',
  'America/Havana',
  'America/St_Johns',
  'Asia/Kolkata',
  'Asia/Tehran',
  'Australia/Sydney',
  'Australia/Lord_Howe',
  'Pacific/Chatham',
  'Pacific/Apia',
];

// Node and moment-timezone each have their own copy of the zone rules, which agree on the past.
const [FIRST, LAST] = [Date.UTC(1990, 0), Date.UTC(2023, 0)];

const within = (span: number, grain = 1) =>
  fc.noBias(fc.integer({ min: -span / grain, max: span / grain })).map((count) => count * grain);

export const anyInstant = fc.noBias(fc.integer({ min: FIRST, max: LAST }));

/** Mostly near a change of the zone's clocks, or at the same time of day some days or months from one. */
export function instantIn(zone: string) {
  const changes = moment.tz.zone(zone).untils.filter((time) => time > FIRST && time < LAST);
  if (changes.length === 0) return anyInstant;
  const near = fc
    .tuple(fc.noBias(fc.constantFrom(...changes)), within(2 * HOUR, HOUR / 4), fc.constantFrom(0, 0, -1, 1, 12_345))
    .map(([change, quarters, rest]) => change + quarters + rest);
  const away = (span) => fc.tuple(near, within(span, DAY)).map(([time, days]) => time + days);
  return fc.oneof(anyInstant, near, near, away(2 * DAY), away(62 * DAY));
}

/** A distance on any scale from milliseconds to years. */
export const distance = fc.oneof(
  ...[2000, 120_000, 2 * HOUR, 2 * DAY, 60 * DAY, 800 * DAY].map((span) => within(span)),
  within(120_000, 500),
  within(2 * DAY, HOUR / 2),
  within(400 * DAY, DAY / 2),
);

/** A zone, an instant in it, and a second instant. */
export const situation = fc
  .noBias(fc.constantFrom(...ZONES))
  .chain((zone) =>
    fc
      .tuple(instantIn(zone), instantIn(zone), distance, fc.nat(2))
      .map(([time, far, gap, pick]) => ({ zone, time, other: pick === 0 ? far : time + gap })),
  );

let clock = 0;
const engines = new Map<string, Liquid>();

/** Sets both clocks and zones, and gives the value of a Liquid expression. */
export function evaluate(expression: string, data: object, zone: string, now = 0, locale = 'en-US') {
  clock = now;
  moment.now = () => now;
  moment.tz.setDefault(zone);
  if (!engines.has(zone + locale)) {
    const engine = new Liquid({ timezoneOffset: zone, locale, now: () => clock });
    engine.plugin(dates);
    engines.set(zone + locale, engine);
  }
  return engines.get(zone + locale).evalValueSync(expression, data);
}

export const TOKENS =
  `Y YY YYYY YYYYY YYYYYY y yo yy yyy yyyy N NN NNN NNNN NNNNN Q Qo M Mo MM MMM MMMM D Do DD DDD DDDo DDDD
  d do dd ddd dddd e E w wo ww W Wo WW gg gggg ggggg GG GGGG GGGGG A a H HH h hh k kk m mm s ss Hmm Hmmss hmm hmmss
  S SS SSS SSSS SSSSS SSSSSS SSSSSSS SSSSSSSS SSSSSSSSS Z ZZ X x LT LTS L LL LLL LLLL l ll lll llll`.split(/\s+/);

export { moment };
