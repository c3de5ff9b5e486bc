import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { Liquid } from '../../src/index.ts';
import { inEveryMode, runs } from '../support/modes.ts';

afterEach(() => {
  process.env.TZ = 'UTC';
});

inEveryMode('dates', ({ render }) => {
  test.each(['UTC', 'America/New_York', 'America/Los_Angeles', 'Pacific/Kiritimati'])(
    'do not depend on a host in %s',
    async (hostZone) => {
      process.env.TZ = hostZone;
      const show = (t, rest, options = {}) => render(`{{ t | date: ${rest} }}`, { t }, options);
      expect(await show('2024-03-10T02:30:00Z', '"%H:%M", "UTC"')).toBe('02:30');
      expect(await show('2024-11-03T06:30:00Z', '"%H:%M %z", "America/Chicago"')).toBe('01:30 -0500');
      expect(await show('2024-03-10 02:30', '"%F %R"', { timezoneOffset: 'Asia/Kolkata' })).toBe('2024-03-10 02:30');
      for (const day of ['2025-03-01', 'March 1, 2025', '2025/03/01']) {
        for (const options of [{}, { timezoneOffset: 480 }, { timezoneOffset: 'Asia/Tokyo' }, { dialect: 'shopify' }]) {
          expect(await show(day, '"%F %H"', options)).toBe('2025-03-01 00');
        }
      }
    },
  );

  test('have one "now" for a whole render', async () => {
    let clock = 0;
    const options = { now: () => (clock += 1000), templates: { p: '{{ "today" | date: "%s" }}' } };
    expect(await render('{{ "now" | date: "%s" }}{% render "p" %}', {}, options)).toBe('11');
  });

  test('name months and weekdays in the locale', async () => {
    expect(await render('{{ "2024-02-29" | date: "%A %-d %B" }}', {}, { locale: 'fr-FR' })).toBe('jeudi 29 février');
  });
});

test('the calendar agrees with Date and Intl', () => {
  const engine = new Liquid();
  const instant = fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-01'), noInvalidDate: true });
  const recent = fc.date({ min: new Date('1975-01-01'), max: new Date('2037-01-01'), noInvalidDate: true });
  const zone = fc.constantFrom('Europe/London', 'Australia/Lord_Howe', 'America/St_Johns', 'Asia/Kathmandu');
  const property = fc.property(instant, recent, zone, (date, local, timeZone) => {
    const text = date.toISOString();
    expect(engine.parseAndRenderSync('{{ text | date: "%FT%T.%LZ %w" }}', { text })).toBe(
      `${text} ${date.getUTCDay()}`,
    );
    expect(engine.parseAndRenderSync('{{ local | date: "%F %T", timeZone }}', { local, timeZone })).toBe(
      local.toLocaleString('sv', { timeZone }),
    );
  });
  fc.assert(property, runs(300));
});
