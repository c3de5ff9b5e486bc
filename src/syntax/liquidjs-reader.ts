import { type Span, textOf } from '../errors/span.ts';
import { isSpace } from './characters.ts';
import { COMMA, LiquidjsValueReader } from './liquidjs-value-reader.ts';
import type { CycleHeader, LoopHeader, PartialHeader } from './reader.ts';
import type { Attribute, Expression, Literal, Name } from './tree.ts';

/** The markup of tags as LiquidJS spells it. */
export class LiquidjsReader extends LiquidjsValueReader {
  condition(): Expression {
    return this.output();
  }

  subject(): Expression {
    return this.output();
  }

  alternatives(): Expression[] {
    const values: Expression[] = [];
    while (!this.atEnd()) {
      values.push(this.requiredValue());
      if (this.take(',')) continue;
      const or = this.rest().indexOf('or');
      if (or !== 0 && !this.atEnd()) this.host.ignored(this.span(this.at, or < 0 ? this.end : this.at + or));
      this.at = or < 0 ? this.end : this.at + or + 2;
    }
    return values;
  }

  target(tag: 'assign' | 'capture' | 'counter'): Name {
    const word = this.word();
    if (tag === 'assign') {
      if (!word.name) this.fail('expected variable name');
      if (!this.take('=')) this.fail('expected "="');
      return word;
    }
    const quoted = tag === 'capture' && !word.name ? (this.quoted() ?? this.fail('invalid capture name')) : undefined;
    this.ignoreRest();
    return quoted ? this.name(quoted.begin, quoted.value as string, quoted.end) : word;
  }

  /** `name: value`, or a bare name. The value is absent for the latter. */
  attribute(separator: string): (Name & { value: Expression | undefined }) | undefined {
    this.take(',');
    const name = this.word();
    const { input, begin, end, file } = name;
    if (!name.name) return undefined;
    return { input, begin, end, file, name: name.name, value: this.take(separator) ? this.value() : undefined };
  }

  private attributes(separator = this.spelling.keyValueSeparator): Attribute[] {
    const attributes: Attribute[] = [];
    for (let next = this.attribute(separator); next; next = this.attribute(separator)) {
      next.value ??= this.literal(next.begin, true, next.end);
      attributes.push(next as Attribute);
    }
    this.ignoreRest();
    return attributes;
  }

  loop(): LoopHeader | undefined {
    const variable = this.word().name;
    const collection = variable && this.word().name === 'in' ? this.value() : undefined;
    return collection && { variable, collection, attributes: this.attributes() };
  }

  /** A name that may have Liquid inside it. */
  private interpolated(span: Span, plain: Literal): Expression {
    const text = textOf(span);
    const { outputDelimiterLeft, tagDelimiterLeft } = this.spelling;
    if (!text.includes(outputDelimiterLeft) && !text.includes(tagDelimiterLeft)) return plain;
    return { kind: 'interpolation', ...this.span(plain.begin, plain.end), nodes: this.host.parseNested(span) };
  }

  private partialName(bare: boolean): Expression {
    if (!bare) {
      const name = this.value() ?? this.fail('illegal file path');
      if (name.kind !== 'literal' || typeof name.value !== 'string') return name;
      const inside = this.span(name.begin + 1, name.end - 1);
      const escaped = textOf(inside) !== name.value;
      return this.interpolated(
        escaped ? { ...inside, input: name.value, begin: 0, end: name.value.length } : inside,
        name,
      );
    }
    const span = this.bareName();
    return this.interpolated(span, this.literal(span.begin, textOf(span)));
  }

  /** Text up to a space or comma that is not inside an output. */
  bareName(): Span {
    this.skipSpace();
    const begin = this.at;
    const { outputDelimiterLeft, outputDelimiterRight } = this.spelling;
    while (this.at < this.end && this.peek() !== COMMA && !isSpace(this.peek())) {
      const close = this.take(outputDelimiterLeft) ? this.rest().indexOf(outputDelimiterRight) : 0;
      this.at = close < 0 ? this.end : Math.min(this.at + close + 1, this.end);
    }
    return this.span(begin);
  }

  partial(tag: 'include' | 'render' | 'layout'): PartialHeader {
    const { dynamicPartials, jekyllInclude } = this.spelling;
    const name = this.partialName(!dynamicPartials);
    const clauses: PartialHeader['clauses'][number][] = [];
    while (tag === 'render' || (tag === 'include' && clauses.length === 0)) {
      const before = this.at;
      if (tag === 'render') this.take(',');
      const keyword = this.word().name;
      const each = keyword === 'for' && tag === 'render';
      const value = (each || keyword === 'with') && !this.take(':') ? this.value() : undefined;
      if (!value) {
        this.at = before;
        break;
      }
      const beforeAlias = this.at;
      const alias = tag === 'render' && this.word().name === 'as' ? this.word().name : undefined;
      if (alias === undefined) this.at = beforeAlias;
      clauses.push({ each, value, alias });
    }
    return { name, clauses, attributes: this.attributes(tag === 'include' && jekyllInclude ? '=' : undefined) };
  }

  cycle(tag: string): CycleHeader {
    if (this.atEnd()) this.fail(`empty candidates: "${tag}"`);
    const begin = this.at;
    const first = this.value();
    const group = first && this.take(':') ? first : undefined;
    if (!group) this.at = begin;
    const values: Expression[] = [];
    while (!this.atEnd()) {
      values.push(this.filtered());
      if (!this.take(',')) this.ignoreRest();
    }
    if (values.length === 0) this.fail(`empty candidates: "${tag}"`);
    return { group, values };
  }
}
