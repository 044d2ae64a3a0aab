import { byId, count, languagesOf } from './dom.js';
import { Edits, keyOf } from './edits.js';
import { errorsOf, lessonOf } from './links.js';
import { card } from './pair.js';

/** @typedef {import('./links.js').Pair} Pair */

const PAGE_SIZE = 30;

/** @type {{sourceLang: string, targetLang: string, pairs: Pair[]}} */
const data = JSON.parse(byId('data', HTMLScriptElement).text);
const hasGold = data.pairs.some((pair) => pair.sure !== null);
const edits = new Edits('viewer');
const shown = byId('pairs', HTMLElement);
const sort = byId('sort', HTMLSelectElement);
const filter = byId('filter', HTMLSelectElement);
const more = byId('more', HTMLButtonElement);

/** @param {Pair} pair */
const faults = (pair) => errorsOf(pair).extra.length + errorsOf(pair).missing.length;

/** @type {Record<string, (pair: Pair) => number>} */
const RANKS = {
  input: (pair) => pair.number,
  lesson: (pair) => -lessonOf(pair),
  lowest: (pair) => pair.score,
  highest: (pair) => -pair.score,
  errors: (pair) => -faults(pair),
};

/** @type {Record<string, (pair: Pair) => boolean>} */
const FILTERS = {
  all: () => true,
  corrected: (pair) => edits.get(pair) !== undefined,
  uncorrected: (pair) => edits.get(pair) === undefined,
  errors: (pair) => faults(pair) > 0,
  missing: (pair) => errorsOf(pair).missing.length > 0,
  extra: (pair) => errorsOf(pair).extra.length > 0,
  ungraded: (pair) => pair.sure === null,
};

/** @type {Pair[]} */
let listed = [];

function showMore() {
  const next = listed.slice(shown.children.length, shown.children.length + PAGE_SIZE);
  shown.append(...next.map((pair) => card(pair, edits, { title: `Pair ${pair.number}`, hasGold })));
  more.hidden = shown.children.length === listed.length;
}

function restart() {
  listed = data.pairs.filter(FILTERS[filter.value])
    .map((pair) => ({ pair, rank: RANKS[sort.value](pair) })).sort((a, b) => a.rank - b.rank).map(({ pair }) => pair);
  const part = listed.length < data.pairs.length ? `${listed.length.toLocaleString('en')} of ` : '';
  const isNamed = data.sourceLang !== 'und' || data.targetLang !== 'und';
  byId('summary', HTMLElement).textContent = part + count(data.pairs.length, 'pair') + (isNamed ? `, ${languagesOf(data)}` : '');
  shown.replaceChildren();
  showMore();
}

if (!hasGold) document.querySelectorAll('.of-gold').forEach((node) => node.remove());
byId('save', HTMLElement).append(edits.saver(new Set(data.pairs.map(keyOf))));
[sort, filter].forEach((choice) => choice.addEventListener('change', restart));
more.addEventListener('click', showMore);
restart();
