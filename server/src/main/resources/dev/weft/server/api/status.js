import { byId, count, element, languagesOf, word } from '../../formats/view/dom.js';

/**
 * @typedef {import('./result.js').Result} Result
 * @typedef {object} Status
 * @property {{sourceLang: string, targetLang: string, version: string, aligned: number, rate: number, waiting: number,
 *   meanScore: number, scores: number[]}[]} languages
 * @property {Result[]} recent
 * @property {{byReason: Record<string, number>, areAll: boolean, latest: {reason: string, detail: string, text: string}[]}} [rejects]
 * @property {string} [trouble]
 */

const MAX_EXCERPT = 90;

/** @param {(Node | string)[]} contents */
const cells = (...contents) => element('tr', '', ...contents.map((content) => element('td', '', content)));

/** @param {string} text */
const excerpt = (text) => word([...text].length > MAX_EXCERPT ? `${[...text].slice(0, MAX_EXCERPT).join('')}…` : text);

/** @param {string} code */
const inWords = (code) => code.toLowerCase().replaceAll('_', ' ');

/** @param {number[]} counts */
function bars(counts) {
  return element('span', 'bars', ...counts.map((number, k) => {
    const bar = Object.assign(element('i'), { title: `${k / 10} to ${(k + 1) / 10}: ${number}` });
    bar.style.height = `${(100 * number) / Math.max(1, ...counts)}%`;
    return bar;
  }));
}

/**
 * A list stays as it is while someone points at it or is in it, so that a click opens what it was aimed at.
 * @param {string} id
 * @param {HTMLElement[]} rows
 */
function refill(id, rows) {
  const list = byId(id, HTMLElement);
  const isInUse = list.matches(':active, :has(:focus-visible)') || (list.matches(':hover') && matchMedia('(hover: hover)').matches);
  if (!list.children.length || (!isInUse && list.textContent !== rows.map((row) => row.textContent).join(''))) list.replaceChildren(...rows);
}

/** @param {Status} status @param {(result: Result) => void} open */
export function showStatus({ languages, recent, rejects, trouble }, open) {
  byId('service', HTMLElement).hidden = false;
  byId('trouble', HTMLElement).textContent = trouble ?? '';
  byId('languages', HTMLElement).replaceChildren(...languages.map((one) => cells(languagesOf(one), one.rate.toFixed(1),
    one.aligned.toLocaleString('en'), one.waiting.toLocaleString('en'), one.aligned ? one.meanScore.toFixed(2) : '', bars(one.scores),
    one.version || 'none of its own')));
  refill('recent', recent.map((result) => element('li', '', Object.assign(
    element('button', '', element('small', '', `score ${result.score.toFixed(2)}`), excerpt(result.source), excerpt(result.target)),
    { onclick: () => open(result) }))));
  const reasons = Object.entries(rejects?.byReason ?? {});
  const all = reasons.reduce((sum, [, number]) => sum + number, 0);
  byId('rejects', HTMLElement).hidden = all === 0;
  byId('reasons', HTMLElement).textContent = `${rejects?.areAll ? '' : 'At least '}${count(all, 'rejected record')}: `
    + reasons.map(([reason, number]) => `${number} ${inWords(reason)}`).join(', ');
  refill('rejected', (rejects?.latest ?? []).map((one) =>
    element('li', '', element('small', '', inWords(one.reason)), word(one.detail), excerpt(one.text))));
}
