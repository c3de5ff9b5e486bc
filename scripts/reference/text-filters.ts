import { entry, example, REFUSED, type Section } from './entry.ts';

const ONLY_ASCII_SPACE = 'Takes off only ASCII whitespace and the null character.';

export const text: Section = {
  title: 'Text',
  entries: {
    append: entry('Adds `suffix` to the end.', '{{ "report" | append: ".pdf" }}', 'report.pdf'),
    prepend: entry('Adds `prefix` to the start.', '{{ user.name | prepend: "Dear " }}', 'Dear Ada'),
    upcase: entry('Makes every letter a capital.', '{{ "café" | upcase }}', 'CAFÉ'),
    downcase: entry('Makes every letter small.', '{{ "Earl GREY" | downcase }}', 'earl grey'),
    capitalize: entry(
      'Makes the first character a capital, and the rest small.',
      '{{ "earl GREY" | capitalize }}',
      'Earl grey',
    ),
    strip: {
      text: 'Takes whitespace, or any of `characters`, off both ends.',
      shopify: ONLY_ASCII_SPACE,
      examples: [
        example('[{{ "  tea  " | strip }}]', '[tea]'),
        example('{{ "/shop/tea/" | strip: "/" }}', 'shop/tea', REFUSED),
      ],
    },
    lstrip: {
      ...entry('Like `strip`, at the start alone.', '[{{ "  tea  " | lstrip }}]', '[tea  ]'),
      shopify: ONLY_ASCII_SPACE,
    },
    rstrip: {
      ...entry('Like `strip`, at the end alone.', '[{{ "  tea  " | rstrip }}]', '[  tea]'),
      shopify: ONLY_ASCII_SPACE,
    },
    strip_newlines: entry('Removes line ends.', '{{ "tea\npot" | strip_newlines }}', 'teapot'),
    normalize_whitespace: entry(
      'Turns each run of whitespace into one space.',
      '[{{ "  hot   tea " | normalize_whitespace }}]',
      '[ hot tea ]',
    ),
    squish: entry('Like `normalize_whitespace`, and trims both ends.', '[{{ "  hot   tea " | squish }}]', '[hot tea]'),
    replace: {
      text: 'Replaces each occurrence of `pattern`, which is plain text.',
      shopify: 'In `replacement`, `\\0` and `\\&` stand for the match.',
      examples: [example('{{ "1-2-3" | replace: "-", "+" }}', '1+2+3')],
    },
    replace_first: {
      ...entry('Replaces the first occurrence of `pattern`.', '{{ "1-2-3" | replace_first: "-", "+" }}', '1+2-3'),
      shopify: 'Reads backslashes as `replace` does.',
    },
    replace_last: entry(
      'Replaces the last occurrence of `pattern`.',
      '{{ "1-2-3" | replace_last: "-", "+" }}',
      '1-2+3',
    ),
    remove: entry('Removes each occurrence of `pattern`.', '{{ "1-2-3" | remove: "-" }}', '123'),
    remove_first: entry('Removes the first occurrence of `pattern`.', '{{ "1-2-3" | remove_first: "-" }}', '12-3'),
    remove_last: entry('Removes the last occurrence of `pattern`.', '{{ "1-2-3" | remove_last: "-" }}', '1-23'),
    split: entry(
      'Cuts text into a list at each `separator`, and drops empty items at the end. `""` cuts between characters, and `" "` at any run of whitespace.',
      '{{ "a,b,,c,," | split: "," | join: "/" }}',
      'a/b//c',
    ),
    truncate: entry(
      'Shortens text to `length` characters, the `ellipsis` included.',
      '{{ "Freshly picked leaves" | truncate: 10 }}',
      'Freshly...',
    ),
    truncatewords: entry(
      'Keeps the first `count` words, and adds the `ellipsis` if there was more.',
      '{{ "Freshly picked leaves" | truncatewords: 2, "…" }}',
      'Freshly picked…',
    ),
    number_of_words: entry(
      'Counts words. With `"cjk"` or `"auto"`, each Chinese, Japanese or Korean character is a word.',
      '{{ "green 緑茶" | number_of_words }} {{ "green 緑茶" | number_of_words: "cjk" }}',
      '2 3',
    ),
    slugify: entry(
      'Makes a name for a URL. `"default"` keeps letters and digits, `"ascii"` only those of ASCII, and `"latin"` drops accents. `"pretty"` keeps the marks that URLs allow, `"raw"` replaces only whitespace, and `"none"` nothing. The result is in lower case unless `cased` is true.',
      '{{ "Thé & Cake!" | slugify }} {{ "Thé & Cake!" | slugify: "latin" }}',
      'thé-cake the-cake',
    ),
  },
};

const QUOTE_ESCAPE = 'Writes a double quote as `&quot;`.';

export const html: Section = {
  title: 'HTML',
  entries: {
    escape: {
      text: 'Replaces `&`, `<`, `>` and both quotes with character references.',
      shopify: QUOTE_ESCAPE,
      examples: [
        example(`{{ '<a title="R&D">' | escape }}`, '&lt;a title=&#34;R&amp;D&#34;&gt;', {
          shopify: '&lt;a title=&quot;R&amp;D&quot;&gt;',
        }),
      ],
    },
    h: entry('Another name for `escape`.', '{{ "a < b" | h }}', 'a &lt; b'),
    escape_once: {
      ...entry(
        'Like `escape`, but leaves references that are there already.',
        '{{ "R&amp;D & more" | escape_once }}',
        'R&amp;D &amp; more',
      ),
      shopify: QUOTE_ESCAPE,
    },
    xml_escape: entry(
      'Escapes text for XML, as `escape` does in the default dialect.',
      '{{ "a < b" | xml_escape }}',
      'a &lt; b',
    ),
    newline_to_br: entry('Puts `<br />` before each line end.', '{{ "one\ntwo" | newline_to_br }}', 'one<br />\ntwo'),
    strip_html: entry(
      'Removes tags and comments, and scripts and styles with their content. It is no sanitizer: escape the result.',
      '{{ "<p>Hot <b>tea</b><script>x()</script></p>" | strip_html }}',
      'Hot tea',
    ),
    raw: entry(
      'As the last filter of an output, turns off `autoescape` and `outputEscape` for it.',
      '{{ "<hr>" | raw }}',
      '<hr>',
    ),
  },
};

export const encodings: Section = {
  title: 'URLs and encodings',
  entries: {
    url_encode: {
      text: 'Encodes a value for a query string, with `+` for a space.',
      shopify: "Encodes `!`, `'`, `(`, `)` and `*` too.",
      examples: [example('{{ "tea & cake!" | url_encode }}', 'tea+%26+cake!', { shopify: 'tea+%26+cake%21' })],
    },
    url_decode: entry('Undoes `url_encode`.', '{{ "tea+%26+cake" | url_decode }}', 'tea & cake'),
    cgi_escape: entry(
      "Like `url_encode`, and encodes `!`, `'`, `(`, `)` and `*` too.",
      '{{ "tea (hot)" | cgi_escape }}',
      'tea+%28hot%29',
    ),
    uri_escape: entry(
      'Encodes a whole URL, and leaves the marks that give it structure.',
      '{{ "/find?q=green tea&n=1" | uri_escape }}',
      '/find?q=green%20tea&n=1',
    ),
    base64_encode: entry("Encodes the text's UTF-8 bytes as base64.", '{{ "tea?" | base64_encode }}', 'dGVhPw=='),
    base64_decode: {
      text: 'Undoes `base64_encode`.',
      shopify: 'The padding must be there.',
      examples: [example('{{ "dGVhPw" | base64_decode }}', 'tea?', { shopify: { error: 'invalid-value' } })],
    },
    base64_url_safe_encode: entry(
      'Like `base64_encode`, with `-` and `_` for `+` and `/`.',
      '{{ "???" | base64_url_safe_encode }}',
      'Pz8_',
    ),
    base64_url_safe_decode: entry('Undoes `base64_url_safe_encode`.', '{{ "Pz8_" | base64_url_safe_decode }}', '???'),
    sha256: entry(
      'The SHA-256 digest, in hexadecimal. In a browser it needs an async render.',
      '{{ "abc" | sha256 }}',
      'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
    ),
    hmac_sha256: entry(
      'The HMAC-SHA-256 under `key`, in hexadecimal. In a browser it needs an async render.',
      '{{ "what do ya want for nothing?" | hmac_sha256: "Jefe" }}',
      '5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843',
    ),
  },
};
