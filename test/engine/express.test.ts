import { once } from 'node:events';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { Liquid } from '../../src/index.ts';
import { folderWith } from '../support/folders.ts';

test('Express renders views with layouts and partials', async () => {
  const views = folderWith({
    'shell.liquid':
      '<header>{{ site }}</header>{% block content %}default{% endblock %}{% include "parts/foot.liquid" %}',
    'parts/foot.liquid': '<footer>{{ when | date: "%Y" }}</footer>',
    'hello.liquid': '{% layout "shell.liquid" %}{% block content %}{% if dog %}dog{% endif %} {{ when }}{% endblock %}',
    'plain.liquid': '{% layout "shell.liquid" %}',
    'broken.liquid': '{% nope %}',
  });
  const app = express();
  app.engine('liquid', new Liquid().express());
  app.set('views', views).set('view engine', 'liquid');
  app.locals.site = 'Mill';
  const when = new Date(0);
  app.get('/:view', (request, response) => response.render(request.params.view, { dog: request.query.dog, when }));
  app.use((error, _request, response, _next) => response.status(500).send(error.code));
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const get = async (path) => (await fetch(`http://127.0.0.1:${server.address().port}/${path}`)).text();

  expect(await get('hello?dog=1')).toBe(`<header>Mill</header>dog ${when}<footer>1970</footer>`);
  expect(await get('plain')).toBe('<header>Mill</header>default<footer>1970</footer>');
  expect(await get('broken')).toBe('unknown-tag');
});
