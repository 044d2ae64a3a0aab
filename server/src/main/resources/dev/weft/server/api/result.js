import { button, direction, element, languagesOf, word } from '../../formats/view/dom.js';
import { Edits } from '../../formats/view/edits.js';
import { card } from '../../formats/view/pair.js';

/**
 * An AlignedPair, as far as the page reads it.
 * @typedef {{label: string, start: number, end: number, confidence: number}} Label
 * @typedef {object} Result
 * @property {string} id
 * @property {string} sourceLang
 * @property {string} targetLang
 * @property {string} modelVersion
 * @property {string} source
 * @property {string} target
 * @property {number} score
 * @property {{text: string}[]} sourceTokens
 * @property {{text: string}[]} targetTokens
 * @property {{source: number, target: number, confidence: number}[]} links
 * @property {{sourceStart: number, sourceEnd: number, targetStart: number, targetEnd: number}[]} spans
 * @property {{start: number, end: number}[]} sourceUnmatched
 * @property {{start: number, end: number}[]} targetUnmatched
 * @property {Label[]} sourceLabels
 * @property {Label[]} targetLabels
 * @property {string} [tagged]
 * @property {string[]} [warnings]
 */

/** @param {Result} result */
function taggedLine({ tagged, target, targetLabels, targetTokens }) {
  if (tagged === undefined || (tagged === target && !targetLabels.length)) return '';
  // Each tag is laid out by itself, or it would turn the words around it.
  const parts = tagged.split(/(<[^<>]+>)/).map((part, k) => (k % 2 ? Object.assign(element('bdi', 'tag', part), { dir: 'ltr' }) : part));
  const line = Object.assign(element('p', 'tagged', ...parts), { dir: direction(targetTokens.map((one) => one.text)) });
  const copy = button('Copy', async () => {
    try {
      await navigator.clipboard.writeText(tagged);
      copy.textContent = 'Copied';
    } catch {
      getSelection()?.selectAllChildren(line);
      copy.textContent = 'Selected; now press Ctrl+C';
    }
  });
  const reason = targetLabels.length ? '' : element('small', '', 'The target lacks no tag, so it stays as it is.');
  return element('div', 'controls', line, copy, reason);
}

/** @param {Result} result */
function labelsOf(result) {
  /** @param {string} text @param {Label} label */
  const covered = (text, { start, end }) => word([...text].slice(start, end).join(''));
  const rows = result.targetLabels.map((label, k) => element('tr', '',
    ...[word(label.label), covered(result.source, result.sourceLabels[k]), covered(result.target, label), `${Math.round(100 * label.confidence)}% sure`]
      .map((content) => element('td', '', content))));
  return element('div', '', taggedLine(result), element('table', 'figures', ...rows),
    ...(result.warnings ?? []).map((warning) => element('p', 'warning', warning)));
}

/** @param {Result} result */
export function resultCard(result) {
  const links = result.links.map((link) => `${link.source}-${link.target}`).join(' ');
  const edits = new Edits(`${result.sourceLang} ${result.targetLang}`);
  const pair = {
    ...result,
    number: 1,
    doubt: '',
    source: result.sourceTokens.map((one) => one.text),
    target: result.targetTokens.map((one) => one.text),
    links,
    beforeRepair: links,
    confidences: result.links.map((link) => link.confidence),
    spans: result.spans.map((span) => [span.sourceStart, span.sourceEnd, span.targetStart, span.targetEnd]),
    voters: {},
    abstained: [],
    sure: null,
    possible: null,
  };
  const section = card(pair, edits, { title: `${languagesOf(result)}, model ${result.modelVersion}`, below: labelsOf(result) });
  section.querySelector('.heading')?.append(edits.saver());
  return section;
}
