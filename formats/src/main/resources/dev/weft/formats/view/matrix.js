import { direction, element, word } from './dom.js';
import { ends, opacity } from './links.js';

/**
 * @typedef {import('./links.js').Pair} Pair
 * @typedef {import('./links.js').Marks} Marks
 */

const MAX_CELLS = 20000;
const OPEN_CELLS = 400;

/** A cell for each link. It is built when it is opened, and its headers stay in view. */
export class Matrix {
  /** @type {HTMLTableCellElement[][]} */
  #cells = [];

  /** @type {Marks} */
  #marks = new Map();

  node = element('details', 'grid', element('summary', '', 'Matrix'));

  /** @param {Pair} pair @param {(link: string, isPossible: boolean) => void} toggle */
  constructor(pair, toggle) {
    const size = pair.source.length * pair.target.length;
    this.node.hidden = size > MAX_CELLS;
    this.node.open = size <= OPEN_CELLS;
    const build = () => {
      if (!this.node.open || this.#cells.length) return;
      this.#cells = pair.source.map((_, i) => pair.target.map((__, j) => {
        const cell = element('td', pair.spans.some(([s, t, u, v]) => i >= s && i < t && j >= u && j < v) ? 'span' : '');
        cell.onclick = (event) => toggle(`${i}-${j}`, event.shiftKey);
        return cell;
      }));
      const head = element('tr', '', element('th'), ...pair.target.map((text) => element('th', '', word(text))));
      const rows = pair.source.map((text, i) => element('tr', '', element('th', '', word(text)), ...this.#cells[i]));
      const table = element('table', 'matrix', element('thead', '', head), element('tbody', '', ...rows));
      this.node.append(Object.assign(element('div', 'scrolls', table), { dir: direction(pair.target), tabIndex: 0 }));
      this.show(this.#marks);
    };
    this.node.addEventListener('toggle', build);
    build();
  }

  /** @param {Marks} marks */
  show(marks) {
    const cellOf = (/** @type {string} */ link) => this.#cells[ends(link)[0]]?.[ends(link)[1]];
    this.#marks.forEach((_, link) => cellOf(link)?.replaceChildren());
    this.#marks = marks;
    marks.forEach(({ kind, confidence }, link) => {
      const sign = Object.assign(element('i', `sign ${kind}`), { title: `${link}, ${kind}, ${confidence.toFixed(2)}` });
      sign.style.opacity = opacity(confidence);
      cellOf(link)?.replaceChildren(sign);
    });
  }
}
