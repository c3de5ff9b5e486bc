import { createContext } from 'preact';
import type { Place } from '../model/place.ts';
import type { SearchResult } from '../model/search.ts';

/** What the reader is doing, which every view shares. */
export interface Reader {
  selected: Place;
  select(place: Place): void;
  /** Opens a value in the side panel. */
  inspect(place: Place): void;
  query: string;
  found: SearchResult | undefined;
}

export const ReaderContext = createContext<Reader>(undefined as never);
