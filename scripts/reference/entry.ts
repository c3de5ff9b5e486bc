/** What a render gives: its text, or the code of its error. */
export type Outcome = string | { readonly error: string };

export interface Example {
  readonly template: string;
  readonly output: Outcome;
  /** What the Shopify dialect gives, where that differs. */
  readonly shopify?: Outcome;
  readonly partials?: Readonly<Record<string, string>>;
}

export interface Entry {
  readonly text: string;
  /** How a tag is written. A filter's form comes from its declaration. */
  readonly usage?: string;
  /** How the Shopify dialect differs. */
  readonly shopify?: string;
  readonly examples: readonly Example[];
}

export interface Section {
  readonly title: string;
  readonly intro?: string;
  readonly entries: Readonly<Record<string, Entry>>;
}

export function example(template: string, output: Outcome, more?: Pick<Example, 'shopify' | 'partials'>): Example {
  return { template, output, ...more };
}

/** An entry with one example, which both dialects agree on. */
export function entry(text: string, template: string, output: string): Entry {
  return { text, examples: [example(template, output)] };
}

export const REFUSED = { shopify: { error: 'argument-count' } };

/** The data of every example. */
export const DATA = {
  user: { name: 'Ada', admin: false },
  sizes: ['S', 'M', 'L'],
  teas: [
    { name: 'Sencha', kind: 'green', price: 9, organic: true },
    { name: 'assam', kind: 'black', price: 6 },
    { name: 'Matcha', kind: 'green', price: 21 },
  ],
};

/** So that dates read the same on every computer. */
export const OPTIONS = { timezoneOffset: 'UTC', locale: 'en-US' };
