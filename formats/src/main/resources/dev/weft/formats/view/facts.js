import { element, word } from './dom.js';
import { ends, errorsOf, inOrder, without } from './links.js';

/**
 * @typedef {import('./links.js').Pair} Pair
 * @typedef {import('./links.js').Marks} Marks
 */

/** @param {Pair} pair @param {string} link @param {string} [before] */
const wordsOf = (pair, link, before = '') =>
  element('span', 'linked-words', before, word(pair.source[ends(link)[0]]), ' ↔ ', word(pair.target[ends(link)[1]]));

/** @param {Pair} pair */
export function verdict({ score, doubt }) {
  const text = score >= 0.5 ? 'Likely a translation' : `Not sure that these are translations${doubt ? `, as ${doubt}` : ''}`;
  return Object.assign(element('span', '', `${text} (score ${score.toFixed(2)} of 1)`), {
    title: 'The score says how well the words that the model knows match. A filter keeps a pair from 0.5.',
  });
}

/** @param {Pair} pair */
export function errors(pair) {
  const { extra, missing } = errorsOf(pair);
  /** @param {'extra' | 'missing'} kind @param {string[]} links */
  const row = (kind, links) => (links.length
    ? element('p', kind, element('i', `sign ${kind}`), `${links.length} ${kind}: `, ...links.map((link) => wordsOf(pair, link)))
    : '');
  const note = pair.sure === null ? 'No gold for this pair.' : 'As in the gold.';
  return element('div', 'errors', row('missing', missing), row('extra', extra), extra.length + missing.length ? '' : element('p', '', note));
}

/** @param {Pair} pair @param {Marks} marks */
export const listOf = (pair, marks) => [...marks].sort(([one], [other]) => inOrder(one, other)).map(([link, { kind, confidence }]) =>
  element('li', '', wordsOf(pair, link), element('small', '', [kind === 'sure' ? '' : kind, confidence < 1 ? confidence.toFixed(2) : ''].join(' '))));

/** @param {Pair} pair */
export function voters(pair) {
  /** @param {string} name @param {string} links @param {string} unchanged */
  const row = (name, links, unchanged) => {
    const changes = [
      ...without(links, pair.beforeRepair).map((link) => wordsOf(pair, link, '+ ')),
      ...without(pair.beforeRepair, links).map((link) => wordsOf(pair, link, '− ')),
    ];
    return element('tr', '', element('th', '', name), element('td', '', ...(changes.length ? changes : [unchanged])));
  };
  return element('table', 'voters',
    ...Object.entries(pair.voters).map(([name, links]) => row(name, links, 'as the vote')),
    row('repair', pair.links, 'changed nothing'),
    ...pair.abstained.map((name) => row(name, pair.beforeRepair, 'abstained')));
}
