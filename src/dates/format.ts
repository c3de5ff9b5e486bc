import type { FilterContext } from '../index.ts';
import type { Language } from './language.ts';
import type { LocalTime } from './local-time.ts';
import { AMERICAN_PRESETS, type Presets } from './presets.ts';
import { remember } from './remember.ts';
import { WRITERS } from './tokens.ts';

export type Budget = FilterContext['budget'];

/** A token, or text that stands for itself. */
interface Piece {
  readonly text: string;
  readonly isToken: boolean;
}

const TOKENS = [...Object.keys(WRITERS), ...Object.keys(AMERICAN_PRESETS)].sort((a, b) => b.length - a.length);
const PIECE = new RegExp(`\\[([^[]*)\\]|(\\\\)?(?:(${TOKENS.join('|')})|(.))`, 'gsu');
const LONGEST_KEPT_FORMAT = 200;

/** Finding a zone's abbreviation can take many calls of `Intl`. */
const ABBREVIATION_STEPS = 200;

function split(format: string, presets: Presets): Piece[] {
  const pieces: Piece[] = [];
  for (const [, bracketed, backslash, token, character] of format.matchAll(PIECE)) {
    if (token && !backslash && Object.hasOwn(presets, token)) {
      pieces.push(...split(presets[token as keyof Presets], presets));
    } else if (character !== '\\') {
      pieces.push({ text: bracketed ?? token ?? character ?? '', isToken: token !== undefined && !backslash });
    }
  }
  return pieces;
}

const keptFormats = remember(32, (presets: Presets) => remember(256, (format: string) => split(format, presets)));

export function piecesOf(format: string, { presets }: Language, budget: Budget): Piece[] {
  if (format.length <= LONGEST_KEPT_FORMAT) return keptFormats(presets)(format);
  // One letter can stand for several pieces.
  budget.allocateList(format.length * 8);
  return split(format, presets);
}

export function formatDate(date: LocalTime, format: string, budget: Budget): string {
  let written = '';
  let followsDay = false;
  for (const { text, isToken } of piecesOf(format, date.setting.language, budget)) {
    budget.spend(isToken && text[0] === 'z' ? ABBREVIATION_STEPS : 2);
    written += isToken ? WRITERS[text]?.(date, followsDay) : text;
    if (isToken) followsDay = text === 'D' || text === 'DD' || text === 'Do';
  }
  return written;
}
