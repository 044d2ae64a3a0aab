/**
 * What is drawn. Links are Pharaoh text.
 * @typedef {object} Pair
 * @property {number} number
 * @property {string[]} source
 * @property {string[]} target
 * @property {number} score
 * @property {string} doubt What speaks most against it, or nothing.
 * @property {string} links
 * @property {number[]} confidences
 * @property {number[][]} spans
 * @property {Record<string, string>} voters
 * @property {string} beforeRepair
 * @property {string[]} abstained
 * @property {{start: number, end: number}[]} sourceUnmatched
 * @property {{start: number, end: number}[]} targetUnmatched
 * @property {string | null} sure Null without gold, as is the next.
 * @property {string | null} possible
 */

/**
 * How a link is shown. Beside gold, one is extra or missing.
 * @typedef {{kind: 'sure' | 'possible' | 'extra' | 'missing', confidence: number}} Mark
 * @typedef {Map<string, Mark>} Marks
 * @typedef {'source' | 'target'} Side
 */

/** @type {Side[]} */
export const SIDES = ['source', 'target'];

/** @param {string | null} text */
export const linksOf = (text) => (text ? text.split(' ') : []);

/** @param {string} link */
export const ends = (link) => link.split('-').map(Number);

/** @param {string} one @param {string} other */
export const inOrder = (one, other) => ends(one)[0] - ends(other)[0] || ends(one)[1] - ends(other)[1];

/** @param {string | null} links @param {string | null} others */
export function without(links, others) {
  const known = new Set(linksOf(others));
  return linksOf(links).filter((link) => !known.has(link));
}

/** @param {Pair} pair */
export const errorsOf = (pair) => ({
  extra: pair.sure === null ? [] : without(pair.links, pair.possible),
  missing: without(pair.sure, pair.links),
});

/** @param {Pair} pair @returns {Marks} */
export function found(pair) {
  const { extra, missing } = errorsOf(pair);
  /** @type {Marks} */
  const marks = new Map(linksOf(pair.links).map((link, k) =>
    [link, { kind: extra.includes(link) ? 'extra' : 'sure', confidence: pair.confidences[k] }]));
  missing.forEach((link) => marks.set(link, { kind: 'missing', confidence: 1 }));
  return marks;
}

/**
 * From a line of gold, in which 2?3 is only possible.
 * @param {string} text
 * @returns {Marks}
 */
export const fromGold = (text) => new Map(linksOf(text).map((link) =>
  [link.replace('?', '-'), { kind: link.includes('?') ? 'possible' : 'sure', confidence: 1 }]));

/** @param {Marks} marks */
export const toGold = (marks) => [...marks.keys()].sort(inOrder)
  .map((link) => (marks.get(link)?.kind === 'possible' ? link.replace('-', '?') : link)).join(' ');

/**
 * Where a correction starts: at the gold, or else at the result.
 * @param {Pair} pair
 */
export const startingPoint = (pair) => (pair.sure === null
  ? pair.links
  : toGold(fromGold([...linksOf(pair.sure), ...without(pair.possible, pair.sure).map((link) => link.replace('-', '?'))].join(' '))));

/**
 * About how many links a correction would settle, for each few words that it takes to read. A pair
 * that is no translation teaches nothing.
 * @param {Pair} pair
 */
export function lessonOf(pair) {
  const links = linksOf(pair.links).map(ends);
  const unlinked = SIDES.reduce((sum, side, k) => sum + pair[side].length - new Set(links.map((link) => link[k])).size, 0);
  const doubts = pair.confidences.reduce((sum, confidence) => sum + 1 - confidence, 0);
  return (Math.min(1, 2 * pair.score) * (doubts + unlinked / 4)) / Math.sqrt(pair.source.length + pair.target.length);
}

/** @param {number} confidence */
export const opacity = (confidence) => String(0.3 + 0.7 * confidence ** 2);
