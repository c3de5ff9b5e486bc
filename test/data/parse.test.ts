import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/data/text.ts';
import { parseYaml } from '../../src/data/yaml.ts';

describe('decodeText', () => {
  const text = 'a: €😀\r\n';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ])('%s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  test('Windows-1252 is not Latin-1', () => {
    expect(decodeText(Uint8Array.of(0x80, 0x93, 0xeb), 'windows-1252')).toBe('€“ë');
  });

  test.each([
    ['\xff\xfe\0\0a\0\0\0', 'UTF-32'],
    ['PK\x03\x04', 'workbook'],
    ['\x1f\x8b\x08', 'gzip'],
    ['\xff\xfea\0b', 'not valid UTF-16LE'],
  ])('%j is refused', (bytes, message) => {
    expect(() => decodeText(Buffer.from(bytes, 'latin1'))).toThrow(message);
  });
});

describe('parseYaml', () => {
  test.each([
    ['---\na: 1\n---\n', { a: 1 }],
    ['# nothing', null],
    ['a: |\r\n  x\r\n  y\r\n', { a: 'x\ny\n' }],
    ['a: &a {x: 1, y: 1}\nb: {<<: *a, y: 2}', { a: { x: 1, y: 1 }, b: { x: 1, y: 2 } }],
    ['[no, 2024-01-02, -9007199254740993, 0x10]', ['no', '2024-01-02', -9007199254740993n, 16]],
    [`[&a x${', *a'.repeat(500)}]`, Array(501).fill('x')],
  ])('case %#', (text, value) => {
    expect(parseYaml(text)).toEqual(value);
  });

  test('decimal hears only of values whose digits would change', () => {
    const decimal = (literal: string) => `<${literal}>`;
    expect(parseYaml('1.0: [6.0, 1.5, 1.50, 7, "6.0", .inf]', { decimal })).toEqual({
      1: ['<6.0>', 1.5, '<1.50>', 7, '6.0', Infinity],
    });
  });

  const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`).join('\n');

  test.each([
    ['a: 1\n---\nb: 2', 'more than one document', 2],
    ['a: 1\n\tb: 2', 'invalid YAML', 2],
    ['a: *gone', 'gone', undefined],
    [`a0: &a0 x\n${bomb}`, 'alias count', undefined],
  ])('refusal %#', (text, message, line) => {
    expect(() => parseYaml(text)).toThrow(expect.objectContaining({ message: expect.stringContaining(message), line }));
  });
});
