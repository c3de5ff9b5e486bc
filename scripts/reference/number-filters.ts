import { entry, example, type Section } from './entry.ts';

export const numbers: Section = {
  title: 'Numbers',
  intro:
    "Text that holds a number counts as that number, and nil or other text as 0. The default dialect has JavaScript's numbers. The Shopify dialect tells integers from floats, and its decimal arithmetic is exact.",
  entries: {
    plus: { text: 'Adds.', examples: [example('{{ 0.1 | plus: 0.2 }}', '0.30000000000000004', { shopify: '0.3' })] },
    minus: entry('Subtracts.', '{{ "10" | minus: 4 }}', '6'),
    times: { text: 'Multiplies.', examples: [example('{{ 1.5 | times: 4 }}', '6', { shopify: '6.0' })] },
    divided_by: {
      text: 'Divides. If `whole` is true, the result is rounded down.',
      shopify: 'Two integers give an integer, rounded down. Dividing an integer by 0 is an error.',
      examples: [
        example('{{ 17 | divided_by: 5 }}', '3.4', { shopify: '3' }),
        example('{{ 17 | divided_by: 5.0 }}', '3.4'),
      ],
    },
    modulo: entry(
      'The remainder of a division, with the sign of `operand`.',
      '{{ 17 | modulo: 5 }} {{ -1 | modulo: 5 }}',
      '2 4',
    ),
    abs: entry('The number without its sign.', '{{ -7 | abs }}', '7'),
    ceil: entry('Rounds up to an integer.', '{{ 2.1 | ceil }}', '3'),
    floor: entry('Rounds down to an integer.', '{{ 2.9 | floor }}', '2'),
    round: entry(
      'Rounds to `places` decimals. Halves go away from 0.',
      '{{ 2.5 | round }} {{ 3.14159 | round: 2 }}',
      '3 3.14',
    ),
    to_fixed: entry(
      'Text with exactly `places` decimals.',
      '{{ 7.5 | to_fixed: 2 }} {{ 1.005 | to_fixed: 2 }}',
      '7.50 1.01',
    ),
    at_least: entry('Raises the number to a lower bound.', '{{ 3 | at_least: 5 }}', '5'),
    at_most: entry('Lowers the number to an upper bound.', '{{ 8 | at_most: 5 }}', '5'),
    to_integer: entry(
      'Turns text into a number. As in LiquidJS, a fraction is kept.',
      '{{ "042" | to_integer | json }}',
      '42',
    ),
  },
};
