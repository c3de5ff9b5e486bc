/** The localized tokens, each as a format of plain ones. */
export type Presets = Record<'LT' | 'LTS' | 'L' | 'LL' | 'LLL' | 'LLLL' | 'l' | 'll' | 'lll' | 'llll', string>;

type Parts = Pick<Presets, 'LT' | 'LTS' | 'L' | 'LL' | 'l' | 'll'> & { full: string; medium: string };

function withTimes({ full, medium, ...parts }: Parts): Presets {
  const { LT, LL, ll } = parts;
  return { ...parts, LLL: `${LL} ${LT}`, LLLL: `${full} ${LT}`, lll: `${ll} ${LT}`, llll: `${medium} ${LT}` };
}

export const AMERICAN_PRESETS = withTimes({
  LT: 'h:mm A',
  LTS: 'h:mm:ss A',
  L: 'MM/DD/YYYY',
  l: 'M/D/YYYY',
  LL: 'MMMM D, YYYY',
  ll: 'MMM D, YYYY',
  full: 'dddd, MMMM D, YYYY',
  medium: 'ddd, MMM D, YYYY',
});

/** Each field has one digit, so two digits in the output show that the locale pads it. */
const SAMPLE = Date.UTC(2001, 1, 3, 4, 5, 6);

/** The format that a locale uses for the given fields. */
function formatOf(locale: string, fields: Intl.DateTimeFormatOptions): string {
  const format = new Intl.DateTimeFormat(locale, { ...fields, timeZone: 'UTC' });
  const hour = format.resolvedOptions().hour12 ? 'h' : 'H';
  const numbers: Record<string, string> = { year: 'Y', month: 'M', day: 'D', hour, minute: 'm', second: 's' };
  const words: Record<string, string> = {
    month: fields.month === 'long' ? 'MMMM' : 'MMM',
    weekday: fields.weekday === 'long' ? 'dddd' : 'ddd',
    dayPeriod: 'A',
    era: 'N',
  };
  const tokenOf = ({ type, value }: Intl.DateTimeFormatPart): string =>
    (/^\d+$/.test(value) ? numbers[type]?.repeat(value.length) : words[type]) ?? `[${value.replace(/\s/g, ' ')}]`;
  return format.formatToParts(SAMPLE).map(tokenOf).join('');
}

export function presetsOf(locale: string): Presets {
  const date = (month: Intl.DateTimeFormatOptions['month'], weekday?: 'long' | 'short'): string =>
    formatOf(locale, { year: 'numeric', month, day: month === '2-digit' ? month : 'numeric', weekday });
  return withTimes({
    LT: formatOf(locale, { timeStyle: 'short' }),
    LTS: formatOf(locale, { timeStyle: 'medium' }),
    L: date('2-digit'),
    l: date('numeric'),
    LL: date('long'),
    ll: date('short'),
    full: date('long', 'long'),
    medium: date('short', 'short'),
  });
}
