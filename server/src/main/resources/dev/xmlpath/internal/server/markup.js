// Colours the XML that the server writes, which may have been cut anywhere.

import { el } from './parts.js';

const TOKEN = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<(?:"[^"]*"?|[^">])*>?|[^<]+/g;
const MARK = '<hl:mark xmlns:hl="urn:xmlpath:highlight"';
const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"' };

export const tokens = (xml) => xml.match(TOKEN) ?? [];

const unescape = (text) => text.replace(/&(?:#x(\w+)|(amp|lt|gt|quot));/g,
  (_, code, name) => (code ? String.fromCodePoint(parseInt(code, 16)) : NAMED[name]));

export const textOf = (xml) =>
  unescape(tokens(xml).filter((token) => token[0] !== '<').join('')).replace(/\s+/g, ' ').trim();

export const nameOf = (tag) => /^<([^\s/>]*)/.exec(tag)[1];

function tag(token, plain) {
  const shown = plain ? token.replace(/ xmlns(?::[^\s=]+)?="[^"]*"/g, '') : token;
  return el('span.tag', shown.split(/("[^"]*")/).map((part, i) =>
    (i % 2 ? el('span.value', plain ? unescape(part) : part) : part)));
}

/** Indents the lines by their depth in this piece, whatever they had in the document. */
function indented(all) {
  let depth = 0;
  return all.map((token, i) => {
    if (token[0] === '<') {
      depth += token[1] === '/' ? -1 : /^<[!?]|\/>$/.test(token) ? 0 : 1;
      return token;
    }
    const closes = all[i + 1]?.startsWith('</');
    return token.replace(/\n\s*/g, (space, at) =>
      `\n${'\t'.repeat(Math.max(0, depth - (closes && at + space.length === token.length ? 1 : 0)))}`);
  });
}

/** For reading, `plain` drops namespace declarations and resolves references. */
export function markup(xml, plain) {
  const whole = el('span.markup');
  let into = whole;
  for (const token of indented(tokens(xml))) {
    if (token.startsWith(MARK)) {
      into = whole.appendChild(el('mark'));
    } else if (token === '</hl:mark>' && into !== whole) {
      into = whole;
    } else if (/^<[!?]/.test(token)) {
      into.append(el('span.remark', token));
    } else {
      into.append(token[0] === '<' ? tag(token, plain) : plain ? unescape(token) : token);
    }
  }
  return whole;
}
