import { entry, example, type Section } from './entry.ts';

const NAMES = 'map: "name" | join: ", "';

export const lists: Section = {
  title: 'Lists',
  intro:
    'No filter changes its input. Most take nil as an empty list, and any other single value as a list of one. In the Shopify dialect, those that Ruby has flatten nested lists first, and a `property` is one name, not a dotted path.',
  entries: {
    size: entry('The number of items, characters or keys.', '{{ sizes | size }} {{ user.name | size }}', '3 3'),
    first: entry('The first item.', '{{ sizes | first }}', 'S'),
    last: entry('The last item.', '{{ sizes | last }}', 'L'),
    slice: entry(
      'Takes `count` items or characters from `start`. A negative `start` counts from the end.',
      '{{ sizes | slice: 1, 2 | join }} {{ "Sencha" | slice: -3, 3 }}',
      'M L cha',
    ),
    sample: entry(
      'An item picked at random, or with a `count` above 1, a list of them.',
      '{{ sizes | sample: 2 | size }}',
      '2',
    ),
    join: entry(
      'Puts the items together, with `separator` or a space between them.',
      '{{ sizes | join: "/" }}',
      'S/M/L',
    ),
    array_to_sentence_string: entry(
      'Lists the items as an English sentence would.',
      '{{ sizes | array_to_sentence_string: "or" }}',
      'S, M, or L',
    ),
    map: entry("Each item's `property`.", '{{ teas | map: "price" | join: "+" }}', '9+6+21'),
    sum: entry("Adds up the items, or each one's `property`.", '{{ teas | sum: "price" }}', '36'),
    reverse: entry('The items from last to first.', '{{ sizes | reverse | join }}', 'L M S'),
    sort: {
      ...entry(
        'Sorts by the items or their `property`. Capitals come before small letters, and nil comes last.',
        `{{ teas | sort: "name" | ${NAMES} }}`,
        'Matcha, Sencha, assam',
      ),
      shopify: 'Mixing text and numbers is an error.',
    },
    sort_natural: entry(
      'Sorts as text, without regard to case.',
      `{{ teas | sort_natural: "name" | ${NAMES} }}`,
      'assam, Matcha, Sencha',
    ),
    uniq: {
      text: 'Keeps the first of each set of equal items.',
      shopify: 'Can compare by a `property`.',
      examples: [
        example('{{ teas | map: "kind" | uniq | join }}', 'green black'),
        example('{{ teas | uniq: "kind" | size }}', '3', { shopify: '2' }),
      ],
    },
    compact: {
      ...entry('Drops the items that are nil.', '{{ teas | map: "organic" | compact | size }}', '1'),
      shopify: 'Can drop the items whose `property` is nil.',
    },
    concat: {
      ...entry('Adds the items of `other` to the end.', '{{ sizes | concat: sizes | join }}', 'S M L S M L'),
      shopify: 'It is an error if `other` is not a list.',
    },
    push: entry('Adds `item` to the end.', '{{ sizes | push: "XL" | join }}', 'S M L XL'),
    unshift: entry('Adds `item` to the start.', '{{ sizes | unshift: "XS" | join }}', 'XS S M L'),
    pop: entry('All but the last item.', '{{ sizes | pop | join }}', 'S M'),
    shift: entry('All but the first item.', '{{ sizes | shift | join }}', 'M L'),
  },
};

export const searches: Section = {
  title: 'Searching and grouping',
  intro:
    'An item matches if its `property` equals `value`, or with no `value`, if that is truthy. The `_exp` filters evaluate a Liquid `expression` for each item, which it knows as `name`.',
  entries: {
    where: entry('The items that match.', `{{ teas | where: "kind", "green" | ${NAMES} }}`, 'Sencha, Matcha'),
    reject: entry('The items that do not match.', `{{ teas | reject: "organic" | ${NAMES} }}`, 'assam, Matcha'),
    find: entry(
      'The first item that matches, or nil.',
      '{% assign tea = teas | find: "kind", "black" %}{{ tea.name }}',
      'assam',
    ),
    find_index: entry(
      'The position of the first item that matches, from 0, or nil.',
      '{{ teas | find_index: "kind", "black" }}',
      '1',
    ),
    has: entry('Whether any item matches.', '{{ teas | has: "kind", "white" }}', 'false'),
    where_exp: entry(
      'The items for which the expression is `true`.',
      `{{ teas | where_exp: "tea", "tea.price < 10" | ${NAMES} }}`,
      'Sencha, assam',
    ),
    reject_exp: entry(
      'The items for which the expression is `false`.',
      `{{ teas | reject_exp: "tea", "tea.price < 10" | ${NAMES} }}`,
      'Matcha',
    ),
    find_exp: entry(
      'The first item for which the expression holds, or nil.',
      '{% assign tea = teas | find_exp: "t", "t.price > 10" %}{{ tea.name }}',
      'Matcha',
    ),
    find_index_exp: entry(
      'The position of the first item for which the expression holds, or nil.',
      '{{ teas | find_index_exp: "tea", "tea.price > 10" }}',
      '2',
    ),
    has_exp: entry(
      'Whether the expression holds for any item.',
      '{{ teas | has_exp: "tea", "tea.price > 10" }}',
      'true',
    ),
    group_by: entry(
      'A group for each value of `property`. A group has that value as its `name`, and its `items`.',
      '{% assign kinds = teas | group_by: "kind" %}{% for kind in kinds %}{{ kind.name }}={{ kind.items.size }};{% endfor %}',
      'green=2;black=1;',
    ),
    group_by_exp: entry(
      "Like `group_by`, by the expression's value.",
      `{{ teas | group_by_exp: "tea", "tea.name | size" | ${NAMES} }}`,
      '6, 5',
    ),
  },
};
