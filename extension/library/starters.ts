import type { Rule } from '../../src/viewer/rules.ts';
import type { Template } from './library.ts';
import repositorySample from './starters/github-repository.json?raw';
import repository from './starters/github-repository.liquid?raw';
import debugSample from './starters/json-debug.json?raw';
import debug from './starters/json-debug.liquid?raw';
import feedSample from './starters/json-feed.json?raw';
import feed from './starters/json-feed.liquid?raw';
import statusSample from './starters/status-page.json?raw';
import status from './starters/status-page.liquid?raw';

function template(name: string, source: string, sample: string): Template {
  return { id: `starter-${name}`, name, source, sample };
}

function rule(name: string, hostPattern: string, pathPattern: string, templateName: string): Rule {
  return { id: `starter-${templateName}`, name, hostPattern, pathPattern, templateName, active: false };
}

export const STARTER_TEMPLATES: Template[] = [
  template('json-debug', debug, debugSample),
  template('status-page', status, statusSample),
  template('github-repository', repository, repositorySample),
  template('json-feed', feed, feedSample),
];

export const STARTER_RULES: Rule[] = [
  rule('Statuspage summaries', '*', '/api/v2/summary.json', 'status-page'),
  rule('GitHub repositories', 'api.github.com', '/repos/*/*', 'github-repository'),
  rule('JSON Feeds', '*', '**/feed.json', 'json-feed'),
];
