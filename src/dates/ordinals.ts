/** `isDay` is for the day of the month, which some languages number in their own way. */
export type Ordinal = (value: number, isDay: boolean) => string;

function englishSuffix(value: number): string {
  return (Math.floor(value / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][value % 10]) || 'th';
}

/** `Intl` has no ordinal suffixes. Each row names the languages that share a rule. */
const RULES: [languages: string, Ordinal][] = [
  ['en', (value) => value + englishSuffix(value)],
  ['bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr', (value) => `${value}.`],
  ['es gl it pt', (value) => `${value}º`],
  ['fr', (value, isDay) => value + (value === 1 ? 'er' : isDay ? '' : 'e')],
  ['nl', (value) => value + (value === 1 || value === 8 || value >= 20 ? 'ste' : 'de')],
  ['sv', (value) => value + (/^(st|nd)$/.test(englishSuffix(value)) ? ':a' : ':e')],
  ['ru uk', (value, isDay) => value + (isDay ? '-го' : '-й')],
  ['ja zh', (value, isDay) => value + (isDay ? '日' : '')],
  ['ko', (value, isDay) => value + (isDay ? '일' : '')],
];

/** A language without a rule gets plain numbers. */
export function ordinalFor(language: string): Ordinal {
  return RULES.find(([languages]) => languages.split(' ').includes(language))?.[1] ?? ((value) => String(value));
}
