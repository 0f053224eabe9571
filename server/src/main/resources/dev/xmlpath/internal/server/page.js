// Shows the view that the address names. The address is the only state, so every place is a link.

import { completeNames } from './complete.js';
import { documentView } from './document.js';
import { hitsView } from './hits.js';
import { loadOutline } from './outline.js';
import { address, count, el, encode, failure, withSearch } from './parts.js';
import { planView } from './plan.js';
import { structureView } from './structure.js';

const VIEWS = { hits: hitsView, structure: structureView, document: documentView, plan: planView };

/** The parameters that a view adds to the search. */
const OWN = { hits: ['from', 'show'], structure: ['path'], document: ['doc', 'label'], plan: [] };

/** So old may the paths be, in milliseconds, before they are fetched again for new commits. */
const OUTLINE_AGE = 5000;

const [form, box, mode, view, tabs] = ['search', 'q', 'mode', 'view', 'tabs'].map((id) => document.getElementById(id));
const outline = { loading: null, loaded: null, since: -Infinity };
let showing = new AbortController();

/** Where each view was left, for as long as the search stays the same. */
let left = {};

function currentOutline() {
  if (performance.now() - outline.since > OUTLINE_AGE) {
    outline.since = performance.now();
    outline.loading = loadOutline();
    outline.loading.then((loaded) => {
      outline.loaded = loaded;
      document.getElementById('collection').textContent = `${loaded.title} · ${count(loaded.docs, 'document')}`;
    }, () => { outline.since = -Infinity; });
  }
  return outline.loading;
}

const viewName = () => (Object.hasOwn(VIEWS, address().get('view')) ? address().get('view') : 'hits');

function fitBox() {
  box.style.height = 'auto';
  box.style.height = `${box.scrollHeight + 2}px`;
}

function drawHeader(name) {
  const now = address();
  box.value = now.get('q') ?? '';
  mode.value = now.get('mode') ?? '';
  fitBox();
  document.title = [now.get('doc') ?? box.value, 'xmlpath'].filter(Boolean).join(' – ');
  left = left.search === withSearch() ? left : { search: withSearch(), document: left.document };
  left[name] = Object.fromEntries(OWN[name].map((key) => [key, now.get(key)]));
  Object.keys(VIEWS).forEach((each, i) => {
    const tab = tabs.children[i] ?? tabs.appendChild(el('a', each[0].toUpperCase() + each.slice(1)));
    tab.href = withSearch({ view: each !== 'hits' && each, ...left[each] });
    tab.setAttribute('aria-current', each === name ? 'page' : 'false');
  });
}

async function show() {
  showing.abort();
  showing = new AbortController();
  const { signal } = showing;
  const name = viewName();
  drawHeader(name);
  view.setAttribute('aria-busy', 'true');
  const content = await VIEWS[name](signal, currentOutline()).catch(failure);
  if (signal.aborted) return;
  const hadFocus = view.contains(document.activeElement);
  view.replaceChildren(content);
  view.removeAttribute('aria-busy');
  document.getElementById('spoken').textContent = view.querySelector('.summary')?.textContent ?? '';
  if (hadFocus) view.focus({ preventScroll: true });
  const current = view.querySelector('[aria-current=location]');
  const tree = current?.closest('.tree');
  tree?.scrollTo(0, current.offsetTop - tree.clientHeight / 3);
  scrollTo(0, history.state?.scrolled ?? 0);
}

function go(href) {
  if (new URL(href, location).href !== location.href) {
    history.replaceState({ scrolled: scrollY }, '');
    history.pushState(null, '', href);
  }
  show();
}

completeNames(box, document.getElementById('names'), () => outline.loaded);

form.addEventListener('submit', (event) => {
  event.preventDefault();
  const name = viewName();
  go(encode({
    q: box.value.trim(),
    mode: mode.value,
    view: (name === 'plan' || name === 'structure') && name,
    show: address().get('show'),
  }));
});
box.addEventListener('input', fitBox);
box.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && !event.shiftKey && !event.isComposing && !event.defaultPrevented) {
    event.preventDefault();
    form.requestSubmit();
  }
});
document.addEventListener('keydown', (event) => {
  if (event.key === '/' && event.target !== box && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    box.focus();
    box.select();
  }
});
document.addEventListener('click', (event) => {
  const link = event.target.closest('a[href]:not([download])');
  if (link && !event.ctrlKey && !event.metaKey && !event.shiftKey && !event.altKey) {
    event.preventDefault();
    go(link.href);
  }
});
history.scrollRestoration = 'manual';
addEventListener('popstate', show);
addEventListener('resize', fitBox);
show();
