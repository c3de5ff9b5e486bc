import type { Filter } from '../runtime/filter.ts';
import type { Scope } from '../runtime/scope.ts';
import { type ParsedDate, parseDate, parseStamp } from '../values/dates.ts';
import { isNil, isObject } from '../values/gate.ts';
import { type Conversion, conversions, INTL_STEPS, Moment, makeStrftime, offsetText } from '../values/strftime.ts';
import { DAY, isValidTime, offsetAt, type Zone } from '../values/zones.ts';
import { filter } from './filter.ts';
import { optional, text, value } from './params.ts';

/** What reading a date and finding its offset cost. */
const DATE_STEPS = 40;

function localized(method: 'toLocaleString' | 'toLocaleDateString' | 'toLocaleTimeString', padding = '0'): Conversion {
  return [
    ({ days, clock }) => new Date(days * DAY + clock)[method](undefined, { timeZone: 'UTC' }),
    0,
    padding,
    INTL_STEPS,
  ];
}

function ordinalSuffix({ day }: Moment): string {
  return (day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th';
}

/** LiquidJS pads these with zeros, where Ruby has spaces. */
const zeroPadded = Object.fromEntries(
  ['h', 'n', 't', 'Z', '%'].map((letter): [string, Conversion] => {
    const [write, width, , steps] = conversions[letter] as Conversion;
    return [letter, [write, width, '0', steps]];
  }),
);

const strftime = makeStrftime({
  ...conversions,
  ...zeroPadded,
  c: localized('toLocaleString', ' '),
  x: localized('toLocaleDateString'),
  X: localized('toLocaleTimeString'),
  L: [({ clock }) => clock % 1000, 3],
  q: [ordinalSuffix],
});

/** The instant of a number of seconds, a date's text, "now" or a `Date`. */
export function readDate(input: unknown, zone: Zone, scope: Scope): ParsedDate {
  scope.budget.spend(DATE_STEPS);
  if (input === 'now' || input === 'today') return { time: scope.now() };
  const stamp = typeof input === 'string' ? parseStamp(input, zone) : undefined;
  if (stamp) return stamp;
  if (typeof input === 'string' && !/^\d+$/.test(input)) return parseDate(input, zone);
  if (!isObject(input))
    return { time: typeof input === 'symbol' ? Number.NaN : Number(input) * (typeof input === 'boolean' ? 1 : 1000) };
  const time: unknown = typeof input.valueOf === 'function' ? input.valueOf() : undefined;
  return { time: typeof time === 'number' ? time : Number.NaN };
}

function momentIn(time: number, zone: Zone, locale?: string): Moment {
  const offset = offsetAt(time, zone);
  const zoneName = (): string =>
    typeof zone === 'number' ? offsetText(offset) : (zone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone);
  return new Moment(time, offset, zoneName, locale);
}

/** Pages often write one date in several forms, one after another, so a render remembers the last that it read. */
function momentOf(input: unknown, shownIn: Zone, scope: Scope): Moment | undefined {
  const { timezoneOffset, preserveTimezones, locale } = scope.options;
  const { render } = scope;
  const isMemorable = typeof input === 'string' && shownIn === undefined && !preserveTimezones;
  const last = isMemorable ? render.lastDate : undefined;
  if (last && last.text === input && last.zone === timezoneOffset && last.moment.locale === locale) return last.moment;
  const { time, offset } = readDate(input, timezoneOffset ?? shownIn, scope);
  if (!isValidTime(time)) return undefined;
  const ownZone = preserveTimezones && offset !== undefined ? -offset : undefined;
  const moment = momentIn(time, shownIn ?? ownZone ?? timezoneOffset, locale);
  if (isMemorable) render.lastDate = { text: input, zone: timezoneOffset, moment };
  return moment;
}

function formatDate(input: unknown, format: string, shownIn: Zone, scope: Scope): unknown {
  const moment = isNil(input) ? undefined : momentOf(input, shownIn, scope);
  return moment ? strftime(moment, format, scope.budget) : input;
}

function fixedFormat(format: string): Filter {
  return filter({
    input: value,
    run(input) {
      return formatDate(input, format, undefined, this);
    },
  });
}

function spelledOut(month: '%b' | '%B'): Filter {
  return filter({
    input: value,
    params: { type: optional(text), style: optional(text) },
    run(input, type?: string, style?: string) {
      const ordinal = style === 'US' ? `${month} %-d%q, %Y` : `%-d%q ${month} %Y`;
      return formatDate(input, type === 'ordinal' ? ordinal : `%d ${month} %Y`, undefined, this);
    },
  });
}

export const dateFilters = {
  date: filter({
    input: value,
    params: { format: optional(value), zone: optional(value) },
    run(input, format: unknown, zone: unknown) {
      const shownIn = isNil(zone) ? undefined : Number.isFinite(zone) ? (zone as number) : this.text(zone);
      return formatDate(input, isNil(format) ? this.options.dateFormat : this.text(format), shownIn, this);
    },
  }),
  date_to_xmlschema: fixedFormat('%Y-%m-%dT%H:%M:%S%:z'),
  date_to_rfc822: fixedFormat('%a, %d %b %Y %H:%M:%S %z'),
  date_to_string: spelledOut('%b'),
  date_to_long_string: spelledOut('%B'),
};
