import { entry, example, type Section } from './entry.ts';

export const data: Section = {
  title: 'Data',
  entries: {
    default: {
      text: 'Gives `fallback` for nil, false, and empty text or lists. With `allow_false: true`, false stays.',
      shopify: 'An empty object is replaced too.',
      examples: [
        example('{{ user.title | default: "none" }} {{ user.admin | default: true, allow_false: true }}', 'none false'),
      ],
    },
    json: entry(
      'The value as JSON, on several lines if there is an `indent`.',
      '{{ user | json }}',
      '{"name":"Ada","admin":false}',
    ),
    jsonify: entry('Another name for `json`.', '{{ sizes | jsonify }}', '["S","M","L"]'),
    inspect: entry(
      'Like `json`, with `"[Circular]"` where data contains itself.',
      '{{ user.name | inspect }}',
      '"Ada"',
    ),
    parse_json: entry(
      'The value that JSON text stands for. Other text is an error, and blank text is nil.',
      `{{ '[3, 4]' | parse_json | last }}`,
      '4',
    ),
  },
};
