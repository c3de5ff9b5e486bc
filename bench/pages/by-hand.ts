// The pages as a careful programmer would write them in JavaScript, knowing the data, with no limits and no checks.
const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' };
const SPECIAL = /[&<>"']/;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const html = (text: string): string =>
  SPECIAL.test(text) ? text.replace(/[&<>"']/g, (special) => ENTITIES[special]) : text;
const two = (number: number): string => (number < 10 ? `0${number}` : `${number}`);
const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();

function timestamp(date: Date): string {
  const west = date.getTimezoneOffset();
  const zone = `${west > 0 ? '-' : '+'}${two(Math.floor(Math.abs(west) / 60))}:${two(Math.abs(west) % 60)}`;
  const time = `${two(date.getHours())}:${two(date.getMinutes())}:${two(date.getSeconds())}`;
  return `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())}T${time}${zone}`;
}

function article({ title, date: written, pinned, body, tags }): string {
  const date = new Date(written);
  const slug = title.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  const words = body.replace(/<[^>]*>/g, '').split(' ', 25);
  const excerpt = words.length > 24 ? `${words.slice(0, 24).join(' ')}...` : words.join(' ');
  let items = '';
  for (const tag of tags) items += `<li>${tag.toLowerCase()}</li>`;
  return `
  <article class="post${pinned ? ' pinned' : ''}">
    <h2><a href="/${date.getFullYear()}/${two(date.getMonth() + 1)}/${slug}/">${html(capitalized(title))}</a></h2>
    <time datetime="${timestamp(date)}">${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}</time>
    <p>${excerpt}</p>
    ${items && `<ul>${items}</ul>`}
  </article>
`;
}

export function blog({ heading, path, site, posts }): string {
  let links = '';
  for (const { url, label } of site.links) {
    links += `${links && ' · '}<a href="${url}"${url === path ? ' aria-current="page"' : ''}>${label}</a>`;
  }
  let articles = '';
  for (const post of posts.slice(0, 12)) articles += article(post);
  return `<!doctype html>
<html lang="${site.lang ?? 'en'}">
<title>${html(heading)} · ${site.name}</title>
<nav>${links}</nav>
<main>
<h1>${html(heading)}</h1>
${articles}
</main>
<footer>${posts.length} posts</footer>
</html>`;
}

export function catalogue({ title, currency, products }): string {
  const money = (cents: number): string => `${currency}${Math.floor(cents / 100)}.${two(cents % 100)}`;
  const stocked = products.filter(({ available }) => available).sort((a, b) => a.price - b.price);
  let cards = '';
  let position = 0;
  for (const { handle, title: name, price, was, stock } of stocked) {
    const sale =
      was > price ? `\n    <s>${money(was)}</s>\n    <b>-${Math.floor(((was - price) * 100) / was)}%</b>` : '';
    cards += `
  <li id="p${++position}">
  <img src="/img/${handle}.jpg" alt="${html(name)}">
  <h3>${html(name.length > 28 ? `${name.slice(0, 25)}...` : name)}</h3>
  ${money(price)}${sale}
  ${stock === 1 ? 'Last one' : stock === 2 || stock === 3 ? 'Few left' : 'In stock'}
</li>`;
  }
  return `
<h1>${title.toUpperCase()} <small>${stocked.length} of ${products.length}</small></h1>
<ul class="grid">${cards || '\n  <li>Nothing in stock</li>'}
</ul>
<p>Makers: ${[...new Set(products.map(({ maker }) => maker))].sort().join(', ')}</p>`;
}

export function receipt({ shop, customer, order }): string {
  const greeting = customer.name.trim() ? `Hello ${customer.name.split(' ')[0]}` : 'Hello';
  const date = new Date(order.placed);
  const placed = `${MONTHS[date.getMonth()].slice(0, 3)} ${String(date.getDate()).padStart(2)}, ${date.getFullYear()}`;
  let rows = '';
  let total = 0;
  let count = 0;
  for (const { name, note, quantity, unit } of order.lines) {
    total += quantity * unit;
    rows += `
  <tr class="${count++ % 2 ? 'even' : 'odd'}">
    <td>${html(name)}${note ? `<br><i>${html(note).replaceAll('\n', '<br />\n')}</i>` : ''}</td>
    <td>${quantity} × ${unit}</td><td>${quantity * unit}</td>
  </tr>`;
  }
  const { street, postcode, town, country = shop.country } = order.address;
  return `<p>${greeting}, thank you for order #${order.number} of ${placed}.</p>
<table>${rows}
</table>
<p>Total: ${total}${total >= 200 ? ' (free shipping)' : order.express ? ' plus express shipping' : ' plus shipping'}</p>
<address>${street}<br>${postcode.toUpperCase()} ${town}<br>${country}</address>`;
}

export function report({ config, jobs }): string {
  const failed = jobs.filter(({ status, retries }) => status === 'failed' && retries > 0);
  const queues = new Map();
  for (const job of jobs) (queues.get(job.queue) ?? queues.set(job.queue, []).get(job.queue)).push(job);
  let text = `# ${failed.length} of ${jobs.length} jobs need a look\n`;
  for (const queue of [...queues.keys()].sort()) {
    const members = queues.get(queue);
    const seconds = members.reduce((sum, job) => sum + job.seconds, 0);
    text += `\n## ${capitalized(queue.replaceAll('_', ' '))} (${seconds} s)\n`;
    let position = 0;
    for (const { status, name, retries } of members) {
      position++;
      if (status !== 'skipped')
        text += `${position}. [${status === 'done' ? 'x' : ' '}] ${name} ${'↻'.repeat(retries)}\n`;
    }
  }
  return `${text}\n${JSON.stringify(config)}`;
}

export function table({ rows }): string {
  let text = '<table>\n';
  for (const { id, name, email, note, active } of rows) {
    text += `<tr><td>${id}</td><td>${html(name)}</td><td>${html(email)}</td><td>${html(note)}</td><td>${active ? 'yes' : 'no'}</td></tr>\n`;
  }
  return `${text}</table>`;
}
