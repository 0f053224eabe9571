// What all views share: the address, the API, and small pieces of the page.

/** The parameters that say which hits are meant. Every view and most calls of the API take them. */
const SEARCH = ['q', 'mode', 'sort', 'where', 'in'];

/** Makes an element. Strings become text nodes, and nothing here ever parses HTML. */
export function el(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const given = children[0];
  if (given && Object.getPrototypeOf(given) === Object.prototype) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (name.startsWith('on')) element[name] = value;
      else if (name === 'style') Object.assign(element.style, value);
      else if (value !== undefined && value !== false) element.setAttribute(name, value);
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child) element.append(child);
  }
  return element;
}

export const address = () => new URLSearchParams(location.search);

/** The address's search, with other parameters set; null and '' leave one out. */
export function withSearch(changes = {}) {
  const now = address();
  return encode({ ...Object.fromEntries(SEARCH.map((name) => [name, now.getAll(name)])), ...changes });
}

export function encode(values) {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    for (const each of [value].flat()) {
      if (each) parameters.append(name, each);
    }
  }
  return `?${parameters}`;
}

/** Calls the API. A failure has the members of the server's answer. */
export async function api(route, parameters, signal) {
  let response;
  try {
    response = await fetch(`api/${route}${parameters}`, { signal });
  } catch (cause) {
    throw signal?.aborted ? cause : new Error('The server does not answer. Is xmlpath serve still running?');
  }
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.error), answer);
  return answer;
}

export const number = (value) => value.toLocaleString('en');

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

/** The steps of a path, without namespaces, which may hold slashes. */
export const steps = (path) => path.replace(/Q\{[^}]*\}/g, '').split('/').slice(1);

/** The last few steps of a path. */
export function tail(path, most) {
  const all = steps(path);
  return (all.length > most ? '…/' : '/') + all.slice(-most).join('/');
}

export const fileName = (doc) => doc.slice(doc.lastIndexOf('/') + 1);

export const documentLink = (doc, label) => withSearch({ view: 'document', doc, label });

/** A titled list of bars. Each row has a text and a count, and perhaps an href and a title. A long path keeps its end. */
export function bars(heading, rows) {
  const most = Math.max(...rows.map((row) => row.count));
  return rows.length > 0 && el('section.bars', el('h3', heading), el('ul', rows.map((row) =>
    el('li', el(row.href ? 'a' : 'span', { href: row.href, title: row.title ?? row.text },
      el('span.bar', { style: { width: `${(100 * row.count) / most}%` } }),
      el(row.isPath ? 'span.name.end' : 'span.name', el('bdi', { dir: row.isPath && 'ltr' }, row.text)), el('span.count', number(row.count)))))));
}

/** Shows an error with its caret, and links to the spelling that it suggests. */
export function failure(error) {
  const message = error.caret ? error.message.slice(0, -error.caret.length) : error.message;
  const meant = /did you mean '([^']+)'\?/.exec(message)?.[1];
  const q = address().get('q') ?? '';
  const mended = meant && error.position >= 0
    && q.slice(0, error.position) + q.slice(error.position).replace(/^[\p{L}\p{N}_-]+/u, () => meant);
  return el('div.failure', { role: 'alert' }, el('p', message), error.caret && el('pre', error.caret),
    mended && mended !== q && suggestion(mended));
}

export const suggestion = (q) =>
  el('p.suggestion', 'Try ', el('a', { href: withSearch({ q }) }, el('code', q)));

/** Fills a part of a view once its content has come, so that the rest need not wait. */
export function later(spec, content, signal) {
  const part = el(spec, { 'aria-busy': 'true' });
  content
    .catch((error) => !signal.aborted && el('p.quiet', error.message))
    .then((children) => {
      part.append(...[children].flat(Infinity).filter(Boolean));
      part.removeAttribute('aria-busy');
    });
  return part;
}
