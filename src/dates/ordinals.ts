/** In some languages the suffix depends on what the token counts. */
export type Ordinal = (value: number, token: string) => string;

const isWeek = (token: string): boolean => token === 'wo' || token === 'Wo';

function englishSuffix(value: number): string {
  return (Math.floor(value / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][value % 10]) || 'th';
}

/** `Intl` has no ordinal suffixes. Each row names the languages that share a rule. */
const RULES: [languages: string, Ordinal][] = [
  ['en', (value) => value + englishSuffix(value)],
  ['bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr', (value) => `${value}.`],
  ['es gl it pt', (value) => `${value}º`],
  ['fr', (value, token) => value + (value === 1 ? (isWeek(token) ? 're' : 'er') : token === 'Do' ? '' : 'e')],
  ['nl', (value) => value + (value === 1 || value === 8 || value >= 20 ? 'ste' : 'de')],
  ['sv', (value) => value + (/^(st|nd)$/.test(englishSuffix(value)) ? ':a' : ':e')],
  ['ru', (value, token) => value + (token === 'Do' ? '-го' : isWeek(token) ? '-я' : '-й')],
  ['ja zh', (value, token) => value + (token === 'Do' ? '日' : '')],
  ['ko', (value, token) => value + (token === 'Do' ? '일' : '')],
];

/** A language without a rule gets plain numbers. */
export function ordinalFor(language: string): Ordinal {
  return RULES.find(([languages]) => languages.split(' ').includes(language))?.[1] ?? ((value) => String(value));
}
