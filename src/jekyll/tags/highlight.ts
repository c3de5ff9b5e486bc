import { Fault } from '../../errors/fault.ts';
import {
  type Context,
  type Liquid,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  TypeGuards,
} from '../../index.ts';
import { colored, withLineNumbers } from '../markdown/code.ts';
import type { Highlighter } from '../markdown/document.ts';

const MARKUP = /^([\w.+#-]+)((?:\s+\w+(?:=(?:\w+|"[\d\s]*"))?)*)$/;

/** `{% highlight ruby linenos %}…{% endhighlight %}` */
export function highlightTag(highlight: Highlighter | undefined): Liquid['tags'][string] {
  return class extends Tag {
    private readonly language: string;
    private readonly isNumbered: boolean;
    private readonly body: Template[] = [];

    constructor(token: TagToken, tokens: TopLevelToken[], liquid: Liquid) {
      super(token, tokens, liquid);
      const [, language, options = ''] = MARKUP.exec(token.args.trim()) ?? [];
      if (!language)
        throw new Fault(
          'syntax',
          'highlight needs a language',
          'write {% highlight ruby %} or {% highlight ruby linenos %}',
        );
      this.language = language.toLowerCase();
      this.isNumbered = /\slinenos\b/.test(options);
      for (let next = tokens.shift(); next; next = tokens.shift()) {
        if (TypeGuards.isTagToken(next) && next.name === 'endhighlight') return;
        this.body.push(liquid.parser.parseToken(next, tokens));
      }
      throw new Fault('unclosed', 'highlight is not closed', 'add {% endhighlight %}');
    }

    *render(context: Context): Generator<unknown, string, unknown> {
      const body = String(yield this.liquid.renderer.renderTemplates(this.body, context));
      const code = body.replace(/^[\r\n]+|(?<![\r\n])[\r\n]+$/g, '');
      const spans = colored(code, this.language, highlight);
      const html = this.isNumbered ? withLineNumbers(spans, code, 'code', 'gutter') : spans;
      const attributes = `class="language-${this.language.replaceAll('+', '-')}" data-lang="${this.language}"`;
      return `<figure class="highlight"><pre><code ${attributes}>${html}</code></pre></figure>`;
    }

    // biome-ignore lint/correctness/useYield: static analysis takes a generator
    *children(): Generator<unknown, Template[]> {
      return this.body;
    }
  };
}
