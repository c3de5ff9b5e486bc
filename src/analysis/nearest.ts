import { didYouMean } from '../errors/suggest.ts';

/** The candidate that `didYouMean` would name. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const hint = didYouMean(name, candidates);
  return hint?.slice(hint.indexOf('"') + 1, hint.lastIndexOf('"'));
}
