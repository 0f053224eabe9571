// Offers the names that can stand where the caret is.

import { el, number } from './parts.js';

const NAME = String.raw`(?:Q\{[^}]*\}|\*:)?[\p{L}\p{N}_:.-]`;
const TYPED = new RegExp(String.raw`(?:(${NAME}+)(?:\[[^\][]*\])*)?(//|/|\[)(@?${NAME}*)$`, 'u');
const MOST = 12;

const local = (step) => step.replace(/^(@?)(?:Q\{[^}]*\}|[^:]*:)/, '$1').toLowerCase();

function isBelow(entry, name, directly) {
  for (let above = entry.parent; above; above = directly ? null : above.parent) {
    if (local(above.step) === name) return true;
  }
  return false;
}

/** The names for the end of a text, the commonest first, and how much of the text they replace. */
function offers(text, outline) {
  const found = !/['"]/.test(text.replace(/'[^']*'|"[^"]*"/g, '')) && TYPED.exec(text.slice(-300));
  if (!found || !/(^|[\s(])\/|\$\w+\/|\)\//.test(text)) return { names: [] };
  const [, before, joint, typed] = found;
  const parent = before && !/^\.+$/.test(before) && local(before);
  const top = joint === '/' && /(^|[\s(])\/[^/]*$/.test(text);
  const counts = new Map();
  for (const entry of outline.paths) {
    const fits = entry.step.startsWith(typed) || local(entry.step).startsWith(local(typed));
    if (fits && (parent ? isBelow(entry, parent, joint !== '//') : !top || entry.depth === 1)) {
      counts.set(entry.step, (counts.get(entry.step) ?? 0) + entry.nodes);
    }
  }
  const names = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST);
  return { names: names.length === 1 && names[0][0] === typed ? [] : names, replaced: typed.length };
}

/** Arrow keys choose a name, Enter or Tab takes it, and Escape closes the list. */
export function completeNames(box, list, currentOutline) {
  let offered = { names: [] };
  let chosen = -1;

  function draw() {
    list.hidden = offered.names.length === 0;
    box.setAttribute('aria-expanded', !list.hidden);
    box.setAttribute('aria-activedescendant', chosen < 0 ? '' : `name${chosen}`);
    list.replaceChildren(...offered.names.map(([name, nodes], i) => el('li', {
      id: `name${i}`,
      role: 'option',
      'aria-selected': String(i === chosen),
      onmousedown: (event) => { event.preventDefault(); take(i); },
    }, name, el('span.count', number(nodes)))));
  }

  function offer(names) {
    offered = names;
    chosen = -1;
    draw();
  }

  const close = () => offer({ names: [] });

  function take(i) {
    box.setRangeText(offered.names[i][0], box.selectionStart - offered.replaced, box.selectionStart, 'end');
    close();
  }

  box.addEventListener('input', () => {
    const outline = currentOutline();
    if (outline) offer(offers(box.value.slice(0, box.selectionStart), outline));
  });
  box.addEventListener('blur', close);
  box.addEventListener('click', close);
  box.addEventListener('keydown', (event) => {
    const size = offered.names.length;
    if (size === 0 || event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      chosen = event.key === 'ArrowDown' ? (chosen + 1) % size : (Math.max(chosen, 0) + size - 1) % size;
      draw();
      event.preventDefault();
    } else if ((event.key === 'Enter' && chosen >= 0) || (event.key === 'Tab' && !event.shiftKey)) {
      take(Math.max(chosen, 0));
      event.preventDefault();
    } else if (/^(Escape|Enter|Arrow|Home|End)/.test(event.key)) {
      close();
    }
  });
}
