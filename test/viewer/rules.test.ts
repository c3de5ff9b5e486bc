import { expect, test } from 'vitest';
import { explainRules, matchRule } from '../../src/viewer/index.ts';
import { suggestPatterns } from '../../src/viewer/infer/address.ts';

const rule = (hostPattern: string, pathPattern: string, active = true) => ({
  id: hostPattern + pathPattern,
  hostPattern,
  pathPattern,
  templateName: 't',
  active,
});

test.each([
  ['api.example.com', 'https://API.Example.com:8443/', true],
  ['API.example.com:3000', 'http://api.example.com/', true],
  ['*.example.com', 'https://a.b.example.com/', true],
  ['*.example.com', 'https://example.com/', false],
  ['example.com', 'https://example.com.other.test/', false],
  ['example.com', 'https://exampleXcom/', false],
  ['example.com', 'https://example.com@other.test/', false],
  ['bücher.example', 'https://BÜCHER.example/', true],
  ['[::1]', 'http://[::1]:8080/', true],
  ['/^API\\d\\./', 'https://api2.example.com/', true],
  ['*', 'file:///data.json', true],
])('host %s and %s', (pattern, url, matches) => expect(!!matchRule([rule(pattern, '/**')], url)).toBe(matches));

test.each([
  ['/users/*', '/users/7?tab=a/b#c', true],
  ['/users/*', '/Users/7', false],
  ['/users/*', '/users/7/posts', false],
  ['/users/**', '/users/7/posts', true],
  ['/users/**', '/users', true],
  ['/users/**', '/users2', false],
  ['/**/feed.json', '/a/b/feed.json', true],
  ['/a.b(c)', '/a.b(c)', true],
  ['/a.b', '/aXb', false],
  ['/café/*', '/caf%C3%A9/1', true],
  ['/*', '/%E0%A4%A', true],
  ['/', '/', true],
  ['//', '/anything', false],
  ['/^\\/v\\d+$/', '/v12', true],
  ['/^\\/v\\d+$/', '/v12/x', false],
  ['/api/', '/my-api-docs', true],
])('path %s and %s', (pattern, path, matches) =>
  expect(!!matchRule([rule('*', pattern)], `https://h.test${path}`)).toBe(matches),
);

test('the first active match wins, and every other rule has its reason', () => {
  const rules = [
    rule('other.test', '/**'),
    rule('*', '/b'),
    rule('*', '/(/'),
    rule('*', '/a', false),
    rule('*', '/*'),
    rule('*', '/**'),
  ];
  expect(matchRule(rules, 'https://h.test/a')).toBe(rules[4]);
  expect(explainRules(rules, 'https://h.test/a').map(({ outcome, reason }) => `${outcome}: ${reason}`)).toEqual([
    'host: The host h.test does not match other.test.',
    'path: The path /a does not match /b.',
    'invalid: The path pattern is not a valid regular expression: Unterminated group.',
    'off: The host and the path match, but the rule is switched off.',
    'match: The host and the path match.',
    'shadowed: It matches too, but rule 5 comes first.',
  ]);
});

test.each([
  ['/v2/orders/1042?full=1', '/v2/orders/*'],
  ['/users/3f2b8c1e-77aa-4c1d-9e0f-5b6a7c8d9e0f/keys', '/users/*/keys'],
  ['/incidents/INC-2026-001.json', '/incidents/*.json'],
  ['/api/health/', '/api/health/*'],
  ['/', '/'],
])('the rule suggested for %s is %s, and matches it', (path, pathPattern) => {
  const url = `https://api.example.com:8443${path}`;
  expect(suggestPatterns(url)).toEqual({ hostPattern: 'api.example.com', pathPattern });
  expect(matchRule([rule('api.example.com', pathPattern)], url)).toBeDefined();
});
