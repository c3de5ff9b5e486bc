export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A unit counts months or days of the calendar, or milliseconds that really pass. */
export const UNITS = {
  year: { base: 'months', size: 12 },
  quarter: { base: 'months', size: 3 },
  month: { base: 'months', size: 1 },
  week: { base: 'days', size: 7 },
  isoWeek: { base: 'days', size: 7 },
  day: { base: 'days', size: 1 },
  hour: { base: 'milliseconds', size: HOUR },
  minute: { base: 'milliseconds', size: MINUTE },
  second: { base: 'milliseconds', size: SECOND },
  millisecond: { base: 'milliseconds', size: 1 },
} as const;

export type Unit = keyof typeof UNITS;

/** In the Gregorian calendar, 4,800 months have 146,097 days. */
export const AVERAGE_MONTH = (146_097 / 4800) * DAY;

const ALIASES = new Map<string, Unit>([
  ...(Object.keys(UNITS) as Unit[]).flatMap((unit): [string, Unit][] => [
    [unit.toLowerCase(), unit],
    [`${unit.toLowerCase()}s`, unit],
  ]),
  ...Object.entries<Unit>({ y: 'year', Q: 'quarter', M: 'month', w: 'week', W: 'isoWeek', d: 'day', date: 'day' }),
  ...Object.entries<Unit>({ dates: 'day', h: 'hour', m: 'minute', s: 'second', ms: 'millisecond' }),
]);

/** Case matters only where it tells units apart: `M` and `m`, `W` and `w`. */
export function unitNamed(name: string): Unit | undefined {
  return ALIASES.get(name) ?? ALIASES.get(name.toLowerCase());
}
