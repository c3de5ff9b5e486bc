import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import view from '@fastify/view';
import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { Liquid } from '../../src/index.ts';
import { folderWith, readFiles } from '../support/folders.ts';
import { node, projectRoot } from '../support/installed.ts';

const site = {
  'eleventy.config.mjs': `
    import { RenderPlugin } from ${JSON.stringify(pathToFileURL(join(projectRoot, 'node_modules/@11ty/eleventy/src/Eleventy.js')).href)};
    export default function (config) {
      config.addPlugin(RenderPlugin);
      config.addFilter('shout', (text) => text.toUpperCase());
      config.addAsyncFilter('slowly', async (text) => text + '…');
      config.addFilter('whereAmI', function () { return this.page.url; });
      config.addShortcode('badge', function (label, count) { return '[' + [label, count, this.page.fileSlug] + ']'; });
      config.addAsyncShortcode('fetched', async (key) => 'fetched ' + key);
      config.addPairedShortcode('callout', (content, kind) => '<aside class="' + kind + '">' + content + '</aside>');
      config.addPairedAsyncShortcode('reversed', async (content) => [...content.trim()].reverse().join(''));
      config.addLiquidTag('twice', (engine) => ({
        parse(token) { this.source = token.args; },
        async render(ctx) { return (await engine.evalValue(this.source, ctx)).repeat(2); },
      }));
      return { dir: { input: 'pages' } };
    }`,
  'pages/_data/site.json': '{ "name": "Mill & Co", "links": [{ "label": "Home", "url": "/" }] }',
  'pages/_includes/base.liquid':
    '<title>{{ title | default: site.name | escape }}</title>{% include "nav", current: page.url %}{{ content }}',
  'pages/_includes/post.liquid': '---\nlayout: base\n---\n<time>{{ page.date | date: "%F" }}</time>{{ content }}',
  'pages/_includes/nav.liquid':
    '{% for link in site.links %}<a href="{{ link.url | url }}"{% if link.url == current %} class="on"{% endif %}>{% badge link.label, forloop.index %}</a>{% endfor %}',
  'pages/_includes/card.liquid':
    '<li>{{ post.data.title | shout | slowly }} {{ post.url }} {{ post.content | strip_html | truncatewords: 3 }}</li>',
  'pages/index.liquid': `---\nlayout: base\n---\n{% for post in collections.posts reversed %}{% render "card", post: post %}{% endfor %}
    {% callout "note" %}{% assign inner = "set inside" %}{% reversed %} {{ "abc" | shout }} {% endreversed %}{% endcallout %}{{ inner }}
    {% fetched site.name %} {% twice "ab" | shout %} {{ 1 | whereAmI }} {% include "./beside.txt" %}
    {% renderTemplate "liquid,md" %}# {{ page.url }}{% endrenderTemplate %}`,
  'pages/beside.txt': 'beside {{ site.name }}',
  'pages/one.md':
    '---\ntitle: One\ndate: 2024-01-02\nlayout: post\ntags: posts\n---\n# {{ title }}\n\nFirst *post* of {% badge "all" 2 %} here.',
  'pages/two.md':
    '---\ntitle: Two\ndate: 2024-02-03\nlayout: post\ntags: posts\npermalink: "/{{ title | slugify }}-{{ page.date | date: \'%Y\' }}/"\n---\n{% raw %}{{ kept }}{% endraw %}',
  'pages/paged.liquid':
    '---\npagination: { data: collections.posts, size: 1, alias: post }\npermalink: "/p/{{ pagination.pageNumber | plus: 1 }}/"\neleventyComputed:\n  title: "About {{ post.data.title }}"\n---\n{{ title }}',
  // What an `overrides` entry does, without a second install.
  'hooks.mjs': `export const resolve = (name, context, next) =>
    name === 'liquidjs' ? next(${JSON.stringify(pathToFileURL(join(projectRoot, 'dist/index.mjs')).href)}, context) : next(name, context);`,
  'swap.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);
    if (!(await import('liquidjs')).LimitError) throw new Error('still LiquidJS');`,
};

test('an Eleventy site builds to the same files on either engine', () => {
  const eleventy = join(dirname(createRequire(import.meta.url).resolve('@11ty/eleventy')), '../cmd.cjs');
  const folder = folderWith(site);
  node(folder, eleventy, '--output=theirs');
  node(folder, '--import=./swap.mjs', eleventy, '--output=ours');
  const ours = readFiles(join(folder, 'ours'));
  expect(ours).toEqual(readFiles(join(folder, 'theirs')));
  expect(Object.keys(ours)).toHaveLength(5);
  expect(ours['index.html']).toContain('<aside class="note">CBA</aside>set inside');
});

test("Fastify's view plugin renders pages", async () => {
  const root = folderWith({
    'page.liquid': '{% layout "shell" %}{{ who | upcase }} {{ site }}',
    'shell.liquid': '<p>{% block %}{% endblock %}</p>',
  });
  const app = Fastify();
  app.register(view, {
    engine: { liquid: new Liquid({ root, extname: '.liquid' }) },
    root,
    defaultContext: { site: 'Mill' },
  });
  app.get('/', (_request, reply) => reply.view('page.liquid', { who: 'you' }));
  const response = await app.inject('/');
  expect([response.body, response.headers['content-type']]).toEqual(['<p>YOU Mill</p>', 'text/html; charset=utf-8']);
});
