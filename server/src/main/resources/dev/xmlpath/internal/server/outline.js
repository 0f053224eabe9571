// The collection's paths as a tree, for the picture and for completing names.

import { api, encode } from './parts.js';

/** Each path has its `children`, and the `weight` of all nodes on it and below. */
export async function loadOutline() {
  const answer = await api('paths', encode({ fields: 'name,step,depth,nodes,docs' }));
  const root = { path: '', xpath: '', step: '/', depth: 0, nodes: 0, children: [] };
  const above = [root];
  for (const entry of answer.paths) {
    const parent = above[entry.depth - 1];
    above[entry.depth] = Object.assign(entry, {
      parent, children: [], path: `${parent.path}/${entry.name}`, xpath: `${parent.xpath}/${entry.step}`,
    });
    parent.children.push(entry);
  }
  for (const entry of [root, ...answer.paths].reverse()) {
    entry.weight = entry.children.reduce((sum, child) => sum + child.weight, entry.nodes);
    entry.children.sort((a, b) => b.weight - a.weight);
  }
  return { ...answer, root, byPath: new Map(answer.paths.map((entry) => [entry.path, entry])) };
}
