import { childrenOf, type Place, trailOf } from '../model/place.ts';
import { isContainer, isRecord, keysOf, sizeOf, valuesOf } from '../model/values.ts';
import { formatOf, labelOf, nameKeyOf } from './formats.ts';

export interface Card {
  place: Place;
  label: string;
  fields: Place[];
}

export interface Table {
  place: Place;
  label: string;
}

/** What the page for a value consists of. The viewer draws it, and "Make this a template" writes it as Liquid. */
export interface Layout {
  title?: Place | undefined;
  status?: Place | undefined;
  summary?: Place | undefined;
  cards: Card[];
  tables: Table[];
}

// Whatever is past these limits becomes a field that opens on a click, so a page's size has a bound.
const MAX_CARDS = 12;
const MAX_TABLES = 6;
const MAX_DEPTH = 3;
const MAX_FIELDS = 150;
const MAX_NESTED_FIELDS = 40;
const MAX_INLINE_ITEMS = 12;

/** A few short scalars, which fit on a line or two. */
export function isInlineList(value: unknown): value is unknown[] {
  const isShort = (item: unknown): boolean => !isContainer(item) && String(item).length <= 60;
  return Array.isArray(value) && value.length > 0 && value.length <= MAX_INLINE_ITEMS && value.every(isShort);
}

/** An object whose values are all objects of one shape is a table keyed by name. */
function isMapOfRecords(value: object): boolean {
  const shapes = valuesOf(value).map((member) => (isRecord(member) ? keysOf(member).join() : ''));
  return shapes.length >= 3 && shapes[0] !== '' && shapes.every((shape) => shape === shapes[0]);
}

function isTable(value: object, maxFields: number): boolean {
  return Array.isArray(value) || sizeOf(value) > maxFields || isMapOfRecords(value);
}

function headingOf(top: Place): Pick<Layout, 'title' | 'status' | 'summary'> {
  const fields = childrenOf(top);
  const nameKey = nameKeyOf(top.value);
  if (!nameKey) return {};
  const isSummary = ({ key, value }: Place): boolean =>
    (key === 'description' || key === 'summary') && typeof value === 'string' && value !== '' && value.length <= 400;
  return {
    title: fields.find(({ key }) => key === nameKey),
    status: fields.find(({ key, value }) => (key === 'status' || key === 'state') && formatOf(key, value) === 'status'),
    summary: fields.find(isSummary),
  };
}

export function layoutOf(top: Place): Layout {
  if (sizeOf(top.value) === 0) return { cards: [{ place: top, label: '', fields: [top] }], tables: [] };
  if (isTable(top.value as object, MAX_FIELDS)) return { cards: [], tables: [{ place: top, label: '' }] };
  const heading = headingOf(top);
  const inHeading = new Set(Object.values(heading).map((place) => place?.key));
  const cards: Card[] = [{ place: top, label: '', fields: [] }];
  const tables: Table[] = [];
  // Cards are added while the loop runs, so the shallowest objects get the room.
  for (const card of cards) {
    for (const place of childrenOf(card.place)) {
      const { value } = place;
      if (card.place === top && inHeading.has(place.key)) continue;
      if (!isContainer(value) || sizeOf(value) === 0 || isInlineList(value) || place.depth - top.depth > MAX_DEPTH) {
        card.fields.push(place);
        continue;
      }
      const label = trailOf(place)
        .slice(top.depth + 1)
        .map(({ key }) => labelOf(key))
        .join(' › ');
      const asTable = isTable(value, MAX_NESTED_FIELDS);
      if (asTable && tables.length < MAX_TABLES) tables.push({ place, label });
      else if (!asTable && cards.length < MAX_CARDS) cards.push({ place, label, fields: [] });
      else card.fields.push(place);
    }
  }
  return { ...heading, cards: cards.filter(({ fields }) => fields.length > 0), tables };
}
