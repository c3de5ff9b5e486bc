import type { Scope } from '../../runtime/scope.ts';
import { ExactNumber } from '../../values/boxes.ts';
import { toValue } from '../../values/drop.ts';
import { isInteger } from '../../values/ruby-numbers.ts';
import { conversions, Moment, makeStrftime, offsetText } from '../../values/strftime.ts';
import { isValidTime, offsetAt } from '../../values/zones.ts';
import { readDate } from '../date.ts';
import { filter } from '../filter.ts';
import { anything, text } from '../params.ts';

const strftime = makeStrftime({
  ...conversions,
  c: ['%a %b %e %H:%M:%S %Y', 0, ' '],
  v: ['%e-%^b-%Y', 0, ' '],
  x: ['%m/%d/%y', 0, ' '],
  X: ['%H:%M:%S', 0, ' '],
  z: [
    ({ offset }, { flags }) => offsetText(offset, flags.includes(':') ? ':' : '') + (flags.includes('::') ? ':00' : ''),
  ],
  '+': ['%a %b %e %H:%M:%S %Z %Y', 0, ' '],
});

function abbreviation(time: number, timeZone: string | undefined): string {
  const parts = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'short' }).formatToParts(time);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

/** Text without a four-digit year, a full date or a month's name is no date to Ruby, though JavaScript would guess one. */
const LOOKS_LIKE_A_DATE = /\d[-/.]\d+[-/.]\d|\d{4}|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;

/** A date keeps the offset that its text names. Any other is shown in the engine's zone. */
function formatRubyDate(given: unknown, format: string, scope: Scope): string | undefined {
  const input = typeof given === 'string' && given.length <= 5 ? given.toLowerCase() : given;
  if (typeof input !== 'string' && !isInteger(input) && !(input instanceof Date)) return undefined;
  if (typeof input === 'string' && !/^(now|today|\d+)$/.test(input) && !LOOKS_LIKE_A_DATE.test(input)) return undefined;
  const zone = scope.options.timezoneOffset;
  const { time, offset, zoneName } = readDate(input, zone, scope);
  if (!isValidTime(time)) return undefined;
  const localOffset = offsetAt(time, zone);
  const isLocal = (offset ?? localOffset) === localOffset && typeof zone !== 'number';
  const name = (): string => zoneName ?? (isLocal ? abbreviation(time, zone as string | undefined) : '');
  return strftime(new Moment(time, offset ?? localOffset, name), format, scope.budget);
}

export const rubyDateFilters = {
  date: filter({
    input: anything,
    params: { format: text },
    run(input, format: string) {
      return (
        (format ? formatRubyDate(input instanceof ExactNumber ? input : toValue(input), format, this) : undefined) ??
        input
      );
    },
  }),
};
