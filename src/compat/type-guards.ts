import type { HTMLToken, OutputToken, TagToken } from './tokenizer.ts';
import type { Unchecked } from './types.ts';
import {
  type FilteredValueToken,
  type IdentifierToken,
  type LiteralToken,
  type NumberToken,
  type OperatorToken,
  type PropertyAccessToken,
  type QuotedToken,
  type RangeToken,
  TokenKind,
  type ValueToken,
} from './value-tokens.ts';

function guard<T>(kinds: number): (value: Unchecked) => value is T {
  return (value): value is T => (value?.kind & kinds) !== 0;
}

const { Number: Numeric, Literal, Quoted, PropertyAccess, Range, FilteredValue } = TokenKind;

export const TypeGuards = {
  isDelimitedToken: guard<TagToken | OutputToken>(TokenKind.Delimited),
  isOperatorToken: guard<OperatorToken>(TokenKind.Operator),
  isHTMLToken: guard<HTMLToken>(TokenKind.HTML),
  isOutputToken: guard<OutputToken>(TokenKind.Output),
  isTagToken: guard<TagToken>(TokenKind.Tag),
  isQuotedToken: guard<QuotedToken>(Quoted),
  isLiteralToken: guard<LiteralToken>(Literal),
  isNumberToken: guard<NumberToken>(Numeric),
  isPropertyAccessToken: guard<PropertyAccessToken>(PropertyAccess),
  isWordToken: guard<IdentifierToken>(TokenKind.Word),
  isRangeToken: guard<RangeToken>(Range),
  isFilteredValueToken: guard<FilteredValueToken>(FilteredValue),
  isValueToken: guard<ValueToken>(Numeric | Literal | Quoted | PropertyAccess | Range | FilteredValue),
};
