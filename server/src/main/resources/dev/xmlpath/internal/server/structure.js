// The view of the collection's paths: a picture of their tree, one path's details, and the clusters.

import {
  address, api, bars, count, documentLink, el, encode, fileName, later, number, steps, tail, withSearch,
} from './parts.js';

const HEIGHT = 520;
const COLUMN = 108;
const LEAST_DRAWN = 3;
const LEAST_NAMED = 16;

const select = (entry) => encode({ view: 'structure', q: entry.xpath, path: entry.path });

/** For each path, the hits on it and those further down. A text's hits count for its element. */
async function hitsByPath(outline, signal) {
  const tally = new Map();
  if (!address().get('q')) return tally;
  const answer = await api('facets', withSearch({ size: '0' }), signal).catch(() => ({ paths: [] }));
  for (const row of answer.paths) {
    let key = 'own';
    let entry = outline.byPath.get(row.path.replace(/\/(?:[\w-]+\([^/]*\)|namespace::\*)$/, ''));
    for (; entry; entry = entry.parent, key = 'below') {
      if (!tally.has(entry)) tally.set(entry, { own: 0, below: 0 });
      tally.get(entry)[key] += row.count;
    }
  }
  return tally;
}

/** A name without the namespace that its parent has too. */
function brief({ step, parent }) {
  const space = (name) => /^(?:Q\{[^}]*\}|[^:]*:)?/.exec(name)[0];
  return space(step) === space(parent.step) ? step.slice(space(step).length) : step;
}

function cell(entry, hits, chosen, style, height) {
  const named = height >= LEAST_NAMED;
  const low = height < 2 * LEAST_NAMED;
  const kind = hits?.own ? '.hit' : hits?.below ? '.above' : entry.step[0] === '@' ? '.attribute' : '';
  const found = hits && `\n${count(hits.own, 'hit')} here, ${number(hits.below)} below`;
  return el(`a.cell${kind}${low ? '.low' : ''}`, {
    href: select(entry),
    style,
    tabindex: !named && '-1',
    'aria-current': entry === chosen && 'true',
    title: `${entry.xpath}\n${count(entry.nodes, 'node')} in ${count(entry.docs, 'document')}${found ?? ''}`,
  }, named && [el('span.name', brief(entry)),
    !(low && brief(entry).length > 8)
    && el('span.count', hits?.own && hits.own < entry.nodes ? `${number(hits.own)}/` : '', number(entry.nodes))]);
}

/** A path lies to the left of its children, which share its height. */
function picture(tops, tally, chosen) {
  const wide = document.getElementById('view').clientWidth;
  const most = Math.max(2, Math.floor((wide > 860 ? wide - 340 : wide) / COLUMN));
  const placed = [];
  (function place(entries, column, top, height) {
    // By the square root, or the text would leave the header no room.
    const total = entries.reduce((sum, entry) => sum + Math.sqrt(entry.weight), 0);
    let at = top;
    for (const entry of entries) {
      const own = (height * Math.sqrt(entry.weight)) / total;
      if (own >= LEAST_DRAWN || tally.has(entry)) {
        placed.push({ entry, column, at, own });
        if (column + 1 < most) place(entry.children, column + 1, at, own * Math.sqrt(1 - entry.nodes / entry.weight));
      }
      at += own;
    }
  }(tops, 0, 0, HEIGHT));
  const width = 100 / (1 + placed.reduce((last, { column }) => Math.max(last, column), 0));
  return el('div.picture', { style: { height: `${HEIGHT}px` } }, placed.map(({ entry, column, at, own }) =>
    cell(entry, tally.get(entry), chosen, {
      left: `${column * width}%`, width: `${width}%`, top: `${at}px`, height: `${Math.max(own, LEAST_DRAWN)}px`,
    }, own)));
}

function trail(chosen) {
  const entries = [];
  for (let entry = chosen; entry?.parent; entry = entry.parent) entries.unshift(entry);
  return el('nav.trail', { 'aria-label': 'Path' }, el('a', { href: withSearch({ view: 'structure' }) }, 'All paths'),
    entries.map((entry) => el('a', { href: select(entry) }, entry.step)));
}

const literal = (text) => `'${text.replaceAll("'", "''")}'`;

function details(chosen, signal) {
  const path = encode({ path: chosen.xpath });
  const search = (test) => encode({ q: `${chosen.xpath}[${test}]` });
  return [
    el('h2', chosen.step),
    el('p', el('a', { href: encode({ q: chosen.xpath }) }, count(chosen.nodes, 'node')),
      ` in ${count(chosen.docs, 'document')}`),
    later('div', api('values', path, signal).then(({ values }) => bars('Commonest values', values.map((row) =>
      ({ text: row.value, count: row.count, href: search(`. = ${literal(row.value)}`) })))), signal),
    later('div', api('words', path, signal).then(({ words }) => bars('Commonest words', words.map((row) =>
      ({ text: row.word, count: row.count, href: search(`. contains text ${literal(row.word)}`) })))), signal),
  ];
}

async function clusters(signal) {
  const answer = await api('clusters', encode({ size: 20 }), signal);
  return [
    el('h2', `${count(answer.count, 'cluster')} of documents with similar paths`),
    el('ol', answer.clusters.map((cluster) => el('li',
      el('p', el('strong', count(cluster.size, 'document')), cluster.centre.length > 0
        && el('span.quiet', ` with ${count(cluster.centre.length, 'common path')} under `, el('code', steps(cluster.centre[0])[0]))),
      el('p.examples', cluster.examples.map((doc) =>
        el('a', { href: documentLink(doc), title: doc }, el('bdi', fileName(doc)))))))),
  ];
}

export async function structureView(signal, loading) {
  const outline = await loading;
  const tally = await hitsByPath(outline, signal);
  const chosen = outline.byPath.get(address().get('path'));
  const top = chosen?.children.length > 0 ? chosen : chosen?.parent;
  const listed = (heading, entries, size, text, most) => bars(heading, entries.filter(size)
    .sort((a, b) => size(b) - size(a)).slice(0, most)
    .map((entry) => ({ text: text(entry), title: entry.xpath, isPath: true, count: size(entry), href: select(entry) })));
  const nodes = (entry) => entry.nodes;
  const place = (entry) => tail(entry.path, 99);
  return el('div.structure', trail(chosen),
    el('div.columns',
      el('div', picture(top?.parent ? [top] : outline.root.children, tally, chosen),
        el('p.legend', tally.size > 0 && [el('span.key.hit'), 'has hits (hits/nodes)', el('span.key.above'), 'has hits below'],
          el('span', 'The more nodes on and below a path, the taller it is. Click one to search and enlarge it.'))),
      el('aside', chosen
        ? [details(chosen, signal), listed('Below it', chosen.children, nodes, (entry) => entry.step, 100)]
        : [listed('Paths with the most hits', outline.paths, (entry) => tally.get(entry)?.own, place, 8),
          listed('Commonest paths', outline.paths, nodes, place, 8),
          listed('Root elements', outline.root.children, nodes, (entry) => entry.step, 100)])),
    !chosen && later('section.clusters', clusters(signal), signal));
}
