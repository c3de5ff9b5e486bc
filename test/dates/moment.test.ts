import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/modes.ts';
import { anyInstant, evaluate, moment, situation, TOKENS } from './oracle.ts';

const FULL = 'YYYY-MM-DDTHH:mm:ss.SSSZ';
const DAY = 86_400_000;

const oneOf = <T>(...values: T[]) => fc.noBias(fc.constantFrom(...values));
const STEPS = ['years', 'Q', 'M', 'month', 'w', 'weeks', 'd', 'days', 'h', 'hour', 'm', 'minutes', 's', 'ms'];
const LABELS = {
  year: 'YYYY',
  quarter: 'YYYY Q',
  month: 'YYYY MM',
  week: 'gggg ww',
  isoWeek: 'GGGG WW',
  day: 'YYYY DDDD',
  hour: 'YYYY DDDD HH',
  minute: 'YYYY DDDD HH mm',
  second: 'X',
};
const periodUnit = oneOf(...Object.keys(LABELS));

function holds(numRuns: number, ...property) {
  fc.assert(fc.property(...property), runs(numRuns));
}

// Outside UTC, Moment's year of the era can be one too high.
const zonedTokens = TOKENS.filter((token) => !token.startsWith('y'));
const glue = [' ', '-', ':', '[at]', '[]', '[Do]', ' \\D', 'T', '年', ']', ' ['];

test('date_format and now write every token, in any company', () => {
  const format = fc.array(fc.tuple(oneOf(...zonedTokens), oneOf(...glue)), { minLength: 1, maxLength: 8 });
  holds(400, situation, format, ({ zone, time }, pieces) => {
    // Samoa skipped the day before, and Moment counts the days that passed, not those of the calendar.
    fc.pre(zone !== 'Pacific/Apia' || moment(time).format('YYYY-MM-DD') !== '2011-12-31');
    const format = pieces.flat().join('');
    expect(evaluate('time | date_format: format', { time, format }, zone)).toBe(moment(time).format(format));
    expect(evaluate('nil | now: format', { format }, zone, time)).toBe(moment().format(format));
  });
});

test('tokens hold for any year, before the first too', () => {
  const format = TOKENS.join(' ');
  const time = fc.oneof(...[7e13, 8e15].map((span) => fc.noBias(fc.integer({ min: -span, max: span }))));
  holds(200, time, (time) => {
    expect(evaluate('time | date_format: format', { time, format }, 'UTC')).toBe(moment(time).format(format));
  });
});

test.each(['en-US', 'en-GB', 'de', 'fr', 'it'])('weeks, long names and ordinals follow the locale %s', (locale) => {
  const format = 'gggg ww wo e Do dddd, MMMM, L LL';
  holds(100, anyInstant, (time) => {
    const ours = evaluate('time | date_format: format', { time, format }, 'UTC', 0, locale);
    const expected = moment(time).locale(locale.toLowerCase());
    expect(ours).toBe(expected.format(format));
    expect(evaluate('time | start_of: "week"', { time }, 'UTC', 0, locale)).toBe(
      expected.startOf('week').toISOString(),
    );
  });
});

test('day_of_week, month_name and timezone_offset', () => {
  holds(300, situation, oneOf('long', 'short'), ({ zone, time }, style) => {
    const ask = (filter) => evaluate(`time | ${filter}`, { time, style }, zone);
    expect(ask('day_of_week: style')).toBe(moment(time).format(style === 'long' ? 'dddd' : 'ddd'));
    expect(ask('month_name: style')).toBe(moment(time).format(style === 'long' ? 'MMMM' : 'MMM'));
    expect(ask('timezone_offset')).toBe(moment(time).format('Z'));
  });
});

test('date_add and date_subtract', () => {
  const amount = fc.oneof(oneOf(0, 1, -1, 2, -2, 0.5, -1.5, 2.5), fc.integer({ min: -62, max: 62 }));
  holds(800, situation, amount, oneOf(...STEPS), ({ zone, time }, amount, unit) => {
    const data = { time, amount, unit };
    const [later, earlier] = [
      evaluate('time | date_add: amount, unit', data, zone),
      evaluate('time | date_subtract: amount, unit', data, zone),
    ];
    fc.pre([later, earlier].every((result) => result > '1985' && result < '2025'));
    expect(later).toBe(moment(time).add(amount, unit).toISOString());
    expect(earlier).toBe(moment(time).subtract(amount, unit).toISOString());
  });
});

test('date_diff', () => {
  holds(800, situation, oneOf(...STEPS), fc.boolean(), ({ zone, time, other }, unit, precise) => {
    const ours = evaluate('time | date_diff: other, unit, precise', { time, other, unit, precise }, zone);
    expect(ours).toBeCloseTo(moment(time).diff(moment(other), unit, precise), 10);
  });
});

test.each([
  ['start_of', 'startOf', -1],
  ['end_of', 'endOf', 1],
])('%s differs only where Moment cuts the period short or leaves it', (filter, method, outward) => {
  holds(800, situation, periodUnit, ({ zone, time }, unit) => {
    const ours = Date.parse(evaluate(`time | ${filter}: unit`, { time, unit }, zone));
    const theirs = moment(time)[method](unit).valueOf();
    const isInside = (edge) => moment(edge).format(LABELS[unit]) === moment(time).format(LABELS[unit]);
    const isBound = (edge) => isInside(edge) && (edge - time) * outward >= 0;
    if (ours === theirs) return;
    expect(isBound(ours) && !isInside(ours + outward)).toBe(true);
    expect(!isBound(theirs) || (ours - theirs) * outward > 0).toBe(true);
  });
});

test('is_before, is_same, is_after and is_today', () => {
  holds(800, situation, periodUnit, ({ zone, time, other }, unit) => {
    const ask = (filter) => evaluate(`time | ${filter}`, { time, other, unit }, zone, other);
    const hasSameBounds = (unit) =>
      ask(`start_of: "${unit}"`) === moment(time).startOf(unit).toISOString() &&
      ask(`end_of: "${unit}"`) === moment(time).endOf(unit).toISOString();
    fc.pre(hasSameBounds(unit) && hasSameBounds('day'));
    expect(['is_before', 'is_same', 'is_after'].map((filter) => ask(`${filter}: other, unit`))).toEqual(
      ['isBefore', 'isSame', 'isAfter'].map((method) => moment(time)[method](moment(other), unit)),
    );
    expect(ask('is_today')).toBe(moment(time).isSame(moment(), 'day'));
  });
});

test('from_now, to_now, is_past and is_future', () => {
  holds(800, situation, fc.boolean(), ({ zone, time, other }, bare) => {
    const ask = (filter) => evaluate(`time | ${filter}`, { time, bare }, zone, other);
    expect(ask('from_now: bare')).toBe(moment(time).fromNow(bare));
    expect(ask('to_now: bare')).toBe(moment(time).fromNow(bare));
    expect([ask('is_past'), ask('is_future')]).toEqual([moment(time).isBefore(), moment(time).isAfter()]);
  });
});

test('ISO 8601 and RFC 2822 text, with clock readings that are skipped or repeated', () => {
  const form = oneOf(
    'YYYY',
    'YYYY-MM',
    'YYYY-MM-DD',
    'YYYYMMDD',
    'GGGG-[W]WW',
    'GGGG-[W]WW-E',
    'YYYY-DDDD HH',
    'YYYY-MM-DDTHH:mm',
    'YYYY-MM-DD HH:mm:ss,SSSSSS',
    'YYYYMMDDTHHmmssZZ',
    FULL,
    'ddd, DD MMM YYYY HH:mm:ss ZZ',
    'D MMM YY HH:mm [PDT (Pacific)]',
  );
  holds(600, situation, form, oneOf(-DAY, DAY), ({ zone, time }, form, side) => {
    const offset = moment.tz(time + side, zone).utcOffset();
    const text = moment.utc(time).utcOffset(offset).format(form);
    expect(evaluate('text | date_add: 0', { text }, zone)).toBe(moment.tz(text, zone).toISOString());
  });
});

test('is_valid_date, for fields in and out of range', () => {
  const field = (max) => fc.noBias(fc.nat(max)).map((value) => String(value).padStart(2, '0'));
  holds(400, field(99), field(13), field(32), field(25), oneOf('00', '59', '60'), (year, month, day, hour, minute) => {
    const text = `20${year}-${month}-${day}T${hour}:${minute}`;
    expect(evaluate('text | is_valid_date', { text }, 'UTC')).toBe(moment(text).isValid());
  });
});

const INPUT_FORMATS = [
  ...['DD/MM/YYYY', 'M-D-YY', 'D MMM YYYY HH:mm', 'MMMM Do, YYYY h:mm a', 'YYYYMMDDHHmmss', 'ddd D MMM YYYY'],
  ...['YYYY-MM-DD kk:mm:ss.SS Z', 'YYYY [Q]Q', 'GGGG-[W]WW-E', 'gg ww e', 'YYYY DDD Hmm', 'L LTS', 'lll', 'LLLL'],
];

test('date_parse forgives what Moment forgives', () => {
  const slip = fc.tuple(fc.nat(40), fc.nat(1), oneOf('', ' ', '.', '/', 'x', '1'));
  const slips = fc.array(slip, { maxLength: 2 });
  holds(800, situation, oneOf(...INPUT_FORMATS), slips, ({ zone, time }, format, slips) => {
    const letters = [...moment.utc(time).format(format)];
    for (const [at, removed, added] of slips) letters.splice(at % letters.length, removed, added);
    const text = letters.join('');
    // Noon in UTC, since Moment takes the fields that are missing from today's date there.
    const noon = Date.UTC(2020, 5, 15, 12);
    const ours = evaluate('text | date_parse: format, "x"', { text, format }, zone, noon);
    const theirs = moment.tz(text, format, zone);
    const isKnownToBoth = zone === 'UTC' || !theirs.isValid() || (theirs.year() >= 1985 && theirs.year() < 2025);
    fc.pre(isKnownToBoth && moment(noon).date() === 15);
    expect(ours).toBe(theirs.format('x'));
  });
});

test('date_parse fills in what the format leaves out', () => {
  const tokens = 'Y YY YYYY YYYYYY Q M MMM MMMM D Do d dd dddd e w gg gggg H h k m s SSS Hmm hmmss LT L ll X x'.split(
    ' ',
  );
  const format = fc.array(oneOf(...tokens), { minLength: 1, maxLength: 4 }).map((picked) => picked.join(' '));
  holds(800, anyInstant, anyInstant, format, (time, now, format) => {
    fc.pre(!/x/i.test(format) || format.length === 1);
    const text = moment.utc(time).format(format);
    const ours = evaluate('text | date_parse: format, FULL', { text, format, FULL }, 'UTC', now);
    expect(ours).toBe(moment.utc(text, format).format(FULL));
  });
});
