// The view of a query's plan: its look-ups and joins, each with a bar for its size.

import { address, api, el, number, withSearch } from './parts.js';

export async function planView(signal, outline) {
  if (!address().get('q')) return el('p.quiet', 'Search, and the plan is shown here.');
  const [answer, { namespaces }] = await Promise.all([api('plan', withSearch(), signal), outline]);
  const prefixes = new Map(Object.entries(namespaces).map(([prefix, uri]) => [uri, `${prefix}:`]));
  const lines = answer.plan.split('\n').map((line) => {
    const [, indent, what, size] = /^( *)(.*?)(?: {2}\(~(\d+)\))?$/s.exec(line);
    return { depth: indent.length / 2, size: size && Number(size),
      what: what.replace(/Q\{([^}]*)\}/g, (all, uri) => prefixes.get(uri) ?? all) };
  });
  const scale = Math.log1p(lines.reduce((most, line) => Math.max(most, line.size ?? 0), 1));
  const kind = ({ what, depth }) =>
    (depth === 0 ? '.heading' : what.startsWith('look up') ? '.lookup' : what.startsWith('join:') ? '.join' : '');
  return el('div.plan', answer.xpath && answer.xpath !== address().get('q') && el('pre', answer.xpath),
    el('p.quiet', 'Each step takes the nodes of those below it. A ', el('span.lookup', 'look-up'),
      ' reads a list from the index, and a ', el('span.join', 'join'), ' relates two lists. The bars have a logarithmic scale.'),
    el('table',
      el('thead', el('tr', el('th', 'Step'), el('th', { colspan: 2 }, 'Estimated nodes'))),
      el('tbody', lines.map((line) => el(`tr${kind(line)}`,
        el('td', { style: { paddingLeft: `${line.depth * 0.9}rem` } }, line.what),
        el('td.count', line.size !== undefined && number(line.size)),
        el('td.gauge', line.size !== undefined
          && el('span', { style: { width: `${(100 * Math.log1p(line.size)) / scale}%` } })))))));
}
