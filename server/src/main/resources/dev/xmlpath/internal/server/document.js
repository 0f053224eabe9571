// The view of one document: a tree that is open down to one node, and loads the rest as it unfolds.

import { markup, nameOf, textOf, tokens } from './markup.js';
import { address, api, documentLink, el, failure, number, steps, withSearch } from './parts.js';

const MORE = 50;

const startTag = (node) => tokens(node.highlight).find((token) => !token.startsWith('<?'));

function tree(answer, signal) {
  const focus = answer.label.replace(/\.@[01]+$/, '');
  const levels = new Map(answer.levels.map((level) => [level.label, level]));
  const load = (label, from, size) =>
    api('children', withSearch({ doc: answer.doc, label, from, size }), signal);

  /** A button that gives way to the siblings from one place up to another. */
  function more(label, from, to, earlier) {
    const size = Math.min(MORE, to - from);
    const start = earlier ? to - size : from;
    const item = size > 0 && el('li', el('button.more', {
      onclick: async (event) => {
        event.target.disabled = true;
        const loaded = await load(label, start, size)
          .then((level) => level.nodes.map(row), (error) => [el('li', failure(error))]);
        const all = earlier
          ? [more(label, from, start, true), ...loaded] : [...loaded, more(label, start + size, to, false)];
        item.replaceWith(...all.filter(Boolean));
        const nearest = loaded.at(earlier ? -1 : 0);
        nearest?.setAttribute('tabindex', '-1');
        nearest?.focus();
      },
    }, `${number(to - from)} ${earlier ? 'earlier' : 'more'} …`));
    return item;
  }

  const list = (level) => el('ul', more(level.label, 0, level.from, true), level.nodes.map(row),
    more(level.label, level.from + level.nodes.length, level.count, false));

  function branch(node) {
    const tag = startTag(node);
    const inside = (level) => [list(level), markup(`</${nameOf(tag)}>`, true)];
    const details = el('details', el('summary', markup(tag, true), el('span.preview', textOf(node.highlight).slice(0, 200))));
    const fill = () => {
      details.ontoggle = null;
      details.setAttribute('aria-busy', 'true');
      load(node.label, 0, MORE).then(inside, (error) => [failure(error)]).then((parts) => {
        details.append(...parts);
        details.removeAttribute('aria-busy');
      });
    };
    if (levels.has(node.label)) details.append(...inside(levels.get(node.label)));
    else details.ontoggle = fill;
    details.open = levels.has(node.label) || node.label === focus || (focus === '/' && !node.label.includes('.'));
    return details;
  }

  function row(node) {
    const unfolds = node.kind === 'element' && (node.cut || levels.has(node.label));
    return el('li', { 'aria-current': node.label === focus && 'location' },
      unfolds ? branch(node) : [markup(node.highlight.trim(), true), node.cut && ' …']);
  }

  return el('div.tree', { tabindex: '0', role: 'group', 'aria-label': 'XML' }, list(answer.levels[0]));
}

function trail(answer) {
  const labels = answer.label.split('.');
  return el('nav.trail', { 'aria-label': 'Ancestors' },
    el('a', { href: documentLink(answer.doc) }, el('bdi', answer.doc)),
    answer.label !== '/' && steps(answer.path).map((step, i) =>
      el('a', { href: documentLink(answer.doc, labels.slice(0, i + 1).join('.')) }, step)));
}

export async function documentView(signal) {
  const doc = address().get('doc');
  if (!doc) return el('p.quiet', 'Open a hit, and it is shown here in its place.');
  const answer = await api('node', withSearch({ doc, label: address().get('label') }), signal);
  return el('div.document', trail(answer), tree(answer, signal));
}
