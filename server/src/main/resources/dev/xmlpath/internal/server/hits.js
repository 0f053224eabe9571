// The view of a search's hits, with its facets.

import { markup } from './markup.js';
import {
  address, api, bars, count, documentLink, el, encode, fileName, later, number, suggestion, tail, withSearch,
} from './parts.js';

const PAGE = 20;
const LINES_OF_HIT = 3;
const LANGUAGES = { words: 'words', xpath: 'XPath', xquery: 'XQuery' };

/** A link to the first page of these hits, shown as they are now. */
const here = (changes) => withSearch({ show: address().get('show'), ...changes });

async function welcome(outline) {
  const { paths } = await outline;
  const common = paths.filter((path) => path.children.some((child) => child.step[0] !== '@'))
    .sort((a, b) => b.nodes - a.nodes)[0] ?? paths[0];
  const example = (q) => el('a', { href: encode({ q }) }, el('code', q));
  if (!common) return el('p.quiet', 'The index has no documents yet.');
  return el('dl.welcome',
    el('dt', 'Words'),
    el('dd', 'find passages, the best first. Case and accents do not count. Put a ', el('code', '"whole phrase"'),
      ' in quotes, and end a word in ', el('code', '*'), ' for all that start so.'),
    el('dt', 'XPath'),
    el('dd', 'finds nodes by their place: ', example(`//${common.step}`), '. Names complete as you type, and ',
      el('code', "[. contains text '…']"), ' searches their words.'),
    el('dt', 'XQuery'),
    el('dd', 'groups and counts: ',
      example(`for $n in //${common.step}/* group by $name := name($n) return $name || ': ' || count($n)`)),
    el('dt', 'No idea yet?'),
    el('dd', 'See ', el('a', { href: encode({ view: 'structure' }) }, 'what the collection holds'), '.'));
}

function content(hit, asXml) {
  const xml = hit.highlight && (asXml || !hit.doc); // What a query has built is seldom mere text.
  const more = hit.cut?.includes(xml ? 'highlight' : 'text') && el('span.quiet', ' …');
  if (xml) return el('pre', markup(hit.highlight), more);
  if (!hit.snippets?.length) {
    return el('p.text', { dir: 'auto' }, hit.text.trim() || el('span.quiet', 'no text'), more);
  }
  const rest = hit.snippets.length - LINES_OF_HIT;
  return el('div.lines',
    hit.snippets.slice(0, LINES_OF_HIT).map((line) => el('p.line',
      el('span.before', el('span', line.before)), el('mark', line.match), el('span.after', line.after))),
    rest > 0 && el('p.quiet', `and ${number(rest)}${hit.cut?.includes('snippets') ? ' or' : ''} more`));
}

function hitRow(hit, asXml) {
  return el('li.hit', hit.doc
    && el('a.place', { href: documentLink(hit.doc, hit.label), title: `${hit.doc}\n${tail(hit.path, 99)}` },
      el('bdi.doc', fileName(hit.doc)), el('span.path', tail(hit.path, 2))), content(hit, asXml));
}

const valueRow = (row) => el('li.hit',
  el('a.place', { href: documentLink(row.doc), title: row.doc }, el('bdi.doc', fileName(row.doc))),
  el('p.text', String(row.value), row.cut && ' …'));

/** Links of which one is in force. */
const choice = (label, options) => el('span.choice', { role: 'group', 'aria-label': label },
  options.map(([text, href, current]) => el('a', { href, 'aria-current': current && 'true' }, text)));

function toolbar(answer, asXml) {
  const from = answer.from;
  const ranks = answer.hits && answer.xpath?.includes('contains text');
  const download = (format, text) =>
    el('a', { href: `api/download${withSearch({ format })}`, download: `hits.${format}` }, text);
  return el('div.toolbar',
    el('p.summary', el('strong', count(answer.count, answer.values ? 'value' : answer.xpath ? 'hit' : 'item')),
      el('span.quiet', ` in ${number(answer.ms < 10 ? answer.ms : Math.round(answer.ms))} ms, as ${LANGUAGES[answer.mode]}`)),
    answer.count > 0 && [
      ranks && choice('Order', [
        ['Best first', here({ sort: 'score' }), answer.sort === 'score'],
        ['In order', here({ sort: 'document' }), answer.sort !== 'score']]),
      answer.hits && choice('Show', [
        ['Lines', here({ from, show: null }), !asXml], ['XML', here({ from, show: 'xml' }), asXml]]),
      el('span.downloads', 'Download ', download('csv', 'CSV'), ' ', download('jsonl', 'JSON Lines'))]);
}

function narrowings() {
  const where = address().getAll('where');
  const file = address().get('in');
  const chip = (text, title, href) => el('a.chip', { href, title: `Remove: ${title}` }, el('bdi', text), ' ✕');
  const brief = (test) => (test.endsWith('[not(parent::*)]')
    ? test.replace(/^.*\) and \.|^self::|\[not.*$/g, '').split('/parent::').slice(0, 3).reverse().join('/')
    : test.replace(/^\(ancestor-or-self::(.*?)\[1\](.*?)\)/, '$1$2'));
  return (file || where.length > 0) && el('p.chips', 'Only ',
    file && chip(fileName(file), file, here({ in: null })),
    where.map((test) => chip(brief(test), test, here({ where: where.filter((other) => other !== test) }))));
}

function pager({ from, count: all }) {
  return all > PAGE && el('nav.pager', { 'aria-label': 'Pages' },
    from > 0 && el('a', { href: here({ from: Math.max(0, from - PAGE) }), rel: 'prev' }, '← Previous'),
    from < all && el('span.quiet', `${number(from + 1)}–${number(Math.min(all, from + PAGE))} of ${number(all)}`),
    from + PAGE < all && el('a', { href: here({ from: from + PAGE }), rel: 'next' }, 'Next →'));
}

async function facets(signal) {
  const answer = await api('facets', withSearch(), signal);
  const narrowed = (test) => test && here({ where: [...new Set([...address().getAll('where'), test])] });
  const group = (heading, rows) => rows.length > 1 && bars(heading, rows);
  return [
    answer.facets.map((facet) => bars(facet.title,
      facet.values.map((row) => ({ text: row.value, count: row.count, href: narrowed(row.where) })))),
    group('Documents', answer.docs.map((row) =>
      ({ text: fileName(row.doc), title: row.doc, count: row.count, href: here({ in: row.doc }) }))),
    group('Paths', answer.paths.slice(0, 8).map((row) =>
      ({ text: tail(row.path, 99), isPath: true, count: row.count, href: narrowed(row.where) }))),
  ];
}

export async function hitsView(signal, outline) {
  if (!address().get('q')) return welcome(outline);
  const asXml = address().get('show') === 'xml';
  const answer = await api('search', withSearch({
    from: address().get('from'),
    size: PAGE,
    chars: asXml ? 3000 : 300,
    fields: `doc,path,label,text,highlight${asXml ? '' : ',snippets'}`,
  }), signal);
  const mended = answer.hints.find((hint) => hint.query)?.query;
  return el('div.hits', toolbar(answer, asXml), narrowings(),
    answer.relaxed && answer.count > 0 && el('p.note', 'No passage has all of these words. These have some.'),
    answer.hints.length > 0 && el('div.note', answer.hints.map((hint) => el('p', hint.hint)), mended && suggestion(mended)),
    el('div.columns',
      el('div', el('ol.list', answer.hits?.map((hit) => hitRow(hit, asXml)) ?? answer.values.map(valueRow)),
        pager(answer)),
      answer.hits && answer.xpath && answer.count > 1 && later('aside.facets', facets(signal), signal)));
}
