import * as byHand from './by-hand.ts';

/** A page to render: the format that `--workloads` reads, too. */
export interface Workload {
  name: string;
  template: string;
  templates?: Record<string, string>;
  data: object;
  /** The same page as plain JavaScript. */
  byHand?(data: object): string;
}

const WORDS = 'river stone wheel grain flour weir sluice timber gear shaft current meadow lock bridge barge'.split(' ');
const words = (seed: number, count: number): string =>
  Array.from({ length: count }, (_, at) => WORDS[(seed * 7 + at * at * 3 + at) % WORDS.length]).join(' ');
const many = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));
const day = (index: number): string => new Date(Date.UTC(2025, 0, 3 + index * 9, 8 + (index % 9), 15)).toISOString();

const blog: Workload = {
  name: 'blog index (layout, blocks, dates)',
  byHand: byHand.blog,
  template: `{% layout "site" %}
{% block title %}{{ heading | escape }} · {{ block.super }}{% endblock %}
{% block content %}
<h1>{{ heading | escape }}</h1>
{% for post in posts limit: 12 %}
  <article class="post{% if post.pinned %} pinned{% endif %}">
    <h2><a href="/{{ post.date | date: "%Y/%m" }}/{{ post.title | slugify }}/">{{ post.title | capitalize | escape }}</a></h2>
    <time datetime="{{ post.date | date_to_xmlschema }}">{{ post.date | date: "%-d %B %Y" }}</time>
    <p>{{ post.body | strip_html | truncatewords: 24 }}</p>
    {% if post.tags.size > 0 %}<ul>{% for tag in post.tags %}<li>{{ tag | downcase }}</li>{% endfor %}</ul>{% endif %}
  </article>
{% endfor %}
{% endblock %}`,
  templates: {
    site: `<!doctype html>
<html lang="{{ site.lang | default: "en" }}">
<title>{% block title %}{{ site.name }}{% endblock %}</title>
<nav>{% for link in site.links %}<a href="{{ link.url }}"{% if link.url == path %} aria-current="page"{% endif %}>{{ link.label }}</a>{% unless forloop.last %} · {% endunless %}{% endfor %}</nav>
<main>{% block content %}{% endblock %}</main>
<footer>{{ posts | size }} posts</footer>
</html>`,
  },
  data: {
    heading: 'Notes & news',
    path: '/notes',
    site: {
      name: 'The Mill',
      links: ['', 'notes', 'shop', 'about'].map((slug) => ({ url: `/${slug}`, label: slug || 'home' })),
    },
    posts: many(20, (at) => ({
      title: words(at, 5),
      date: day(at),
      pinned: at === 0,
      body: `<p>${words(at, 30)} <em>${words(at + 1, 3)}</em> ${words(at + 2, 40)}</p>`,
      tags: many(at % 4, (tag) => words(at + tag, 1).toUpperCase()),
    })),
  },
};

const catalogue: Workload = {
  name: 'catalogue (partials, prices)',
  byHand: byHand.catalogue,
  template: `{% assign stocked = products | where: "available" | sort: "price" %}
<h1>{{ title | upcase }} <small>{{ stocked.size }} of {{ products.size }}</small></h1>
<ul class="grid">
{%- for product in stocked %}
  {% render "card", product: product, position: forloop.index, currency: currency %}
{%- else %}
  <li>Nothing in stock</li>
{%- endfor %}
</ul>
<p>Makers: {{ products | map: "maker" | uniq | sort | join: ", " }}</p>`,
  templates: {
    card: `<li id="p{{ position }}">
  <img src="{{ product.handle | prepend: "/img/" | append: ".jpg" }}" alt="{{ product.title | escape }}">
  <h3>{{ product.title | truncate: 28 | escape }}</h3>
  {% render "price", cents: product.price, currency: currency %}
  {%- if product.was and product.was > product.price %}
    <s>{% render "price", cents: product.was, currency: currency %}</s>
    <b>-{{ product.was | minus: product.price | times: 100 | divided_by: product.was | floor }}%</b>
  {%- endif %}
  {% case product.stock %}{% when 1 %}Last one{% when 2, 3 %}Few left{% else %}In stock{% endcase %}
</li>`,
    price: `{% assign rest = cents | modulo: 100 %}{{ currency }}{{ cents | divided_by: 100 | floor }}.{% if rest < 10 %}0{% endif %}{{ rest }}`,
  },
  data: {
    title: 'Spring range',
    currency: '€',
    products: many(36, (at) => ({
      title: `${words(at, 4)} "no. ${at}"`,
      handle: words(at, 2).replace(' ', '-'),
      maker: words(at % 6, 1),
      price: 450 + ((at * 1337) % 9000),
      was: at % 3 === 0 ? 9900 : null,
      stock: at % 7,
      available: at % 7 > 0,
    })),
  },
};

const receipt: Workload = {
  name: 'receipt e-mail (assigns, captures)',
  byHand: byHand.receipt,
  template: `{% capture greeting %}{% if customer.name != blank %}Hello {{ customer.name | split: " " | first }}{% else %}Hello{% endif %}{% endcapture -%}
<p>{{ greeting }}, thank you for order #{{ order.number }} of {{ order.placed | date: "%b %e, %Y" }}.</p>
{% assign total = 0 -%}
<table>
{%- for line in order.lines %}
  {%- assign amount = line.quantity | times: line.unit %}{% assign total = total | plus: amount %}
  <tr class="{% cycle "odd", "even" %}">
    <td>{{ line.name | escape }}{% if line.note %}<br><i>{{ line.note | escape | newline_to_br }}</i>{% endif %}</td>
    <td>{{ line.quantity }} × {{ line.unit }}</td><td>{{ amount }}</td>
  </tr>
{%- endfor %}
</table>
<p>Total: {{ total }}{% if total >= 200 %} (free shipping){% elsif order.express %} plus express shipping{% else %} plus shipping{% endif %}</p>
{% include "address", to: order.address %}`,
  templates: {
    address:
      '<address>{{ to.street }}<br>{{ to.postcode | upcase }} {{ to.town }}<br>{{ to.country | default: shop.country }}</address>',
  },
  data: {
    shop: { country: 'Ireland' },
    customer: { name: 'Valued Customer' },
    order: {
      number: 10482,
      placed: day(4),
      express: false,
      address: { street: '1 Weir Lane', postcode: 'x00 y000', town: 'Milltown' },
      lines: many(8, (at) => ({
        name: words(at, 3),
        quantity: 1 + (at % 3),
        unit: 4 + at * 3,
        ...(at % 4 === 0 && { note: 'Gift <wrap>\nNo price' }),
      })),
    },
  },
};

const report: Workload = {
  name: 'status report (grouping, expressions)',
  byHand: byHand.report,
  template: `{% assign failed = jobs | where_exp: "job", "job.status == 'failed' and job.retries > 0" -%}
# {{ failed.size }} of {{ jobs.size }} jobs need a look
{% assign queues = jobs | group_by: "queue" | sort: "name" -%}
{% for queue in queues %}
## {{ queue.name | replace: "_", " " | capitalize }} ({{ queue.items | sum: "seconds" }} s)
{% for job in queue.items -%}
{% if job.status == "skipped" %}{% continue %}{% endif -%}
{{ forloop.index }}. [{% if job.status == "done" %}x{% else %} {% endif %}] {{ job.name }} {% for i in (1..job.retries) %}↻{% endfor %}
{% endfor -%}
{% endfor %}
{{ config | json }}`,
  data: {
    config: { region: 'eu', workers: 4, flags: ['retry', 'notify'] },
    jobs: many(60, (at) => ({
      name: words(at, 3),
      queue: `${words(at % 5, 1)}_queue`,
      status: ['done', 'done', 'failed', 'skipped', 'done'][at % 4],
      retries: at % 3,
      seconds: (at * 37) % 240,
    })),
  },
};

export const pages = [blog, catalogue, receipt, report];

export const tableRows = (count: number) =>
  many(count, (at) => ({
    id: at + 1,
    name: words(at, 2),
    email: `user${at}@example.com`,
    note: at % 5 ? words(at, 4) : `<b>${words(at, 2)}</b> & co`,
    active: at % 3 > 0,
  }));
