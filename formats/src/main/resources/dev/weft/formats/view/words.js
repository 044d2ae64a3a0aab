import { direction, element } from './dom.js';
import { SIDES, ends, opacity } from './links.js';

/**
 * @typedef {import('./links.js').Pair} Pair
 * @typedef {import('./links.js').Marks} Marks
 * @typedef {{side: number, index: number}} Place The source is side 0.
 */

const SVG = 'http://www.w3.org/2000/svg';

/** The two sentences, which wrap, and lines between their words. */
export class Words {
  /** @type {Marks} */
  #marks = new Map();

  /** @type {Place | null} */
  #chosen = null;

  #svg = document.createElementNS(SVG, 'svg');
  #rows;
  #words;
  node;

  /** @param {Pair} pair @param {(place: Place, isPossible: boolean) => void} choose */
  constructor(pair, choose) {
    this.#words = SIDES.map((side, k) => pair[side].map((text, index) => {
      const isUnmatched = pair[`${side}Unmatched`].some(({ start, end }) => start <= index && index < end);
      const node = element('button', isUnmatched ? 'word unmatched' : 'word', text);
      Object.assign(node, { type: 'button', dir: 'auto', tabIndex: index === 0 ? 0 : -1 });
      if (isUnmatched) node.title = 'This has no counterpart.';
      node.addEventListener('click', (event) => choose({ side: k, index }, event.shiftKey));
      node.addEventListener('focus', () => this.#words[k].forEach((other) => { other.tabIndex = other === node ? 0 : -1; }));
      node.addEventListener('keydown', (event) => {
        if (event.key === 'p' && !event.ctrlKey && !event.metaKey) choose({ side: k, index }, true);
        else this.#move(event, { side: k, index });
      });
      return node;
    }));
    this.#rows = SIDES.map((side, k) =>
      Object.assign(element('div', 'words', ...this.#words[k]), { dir: direction(pair[side]), role: 'group', ariaLabel: side }));
    this.#svg.ariaHidden = 'true';
    this.node = element('div', 'linked', this.#svg, ...this.#rows);
    new ResizeObserver(() => this.#drawLines()).observe(this.node);
  }

  /** @param {KeyboardEvent} event @param {Place} from */
  #move(event, { side, index }) {
    const step = this.#rows[side].dir === 'rtl' ? -1 : 1;
    const across = this.#words[1 - side].find((node) => node.tabIndex === 0);
    const next = {
      ArrowRight: this.#words[side][index + step],
      ArrowLeft: this.#words[side][index - step],
      Home: this.#words[side][0],
      End: this.#words[side].at(-1),
      ArrowDown: side === 0 ? across : undefined,
      ArrowUp: side === 1 ? across : undefined,
    }[event.key];
    if (next) {
      event.preventDefault();
      next.focus();
    }
  }

  /** @param {Marks} marks @param {Place | null} chosen */
  show(marks, chosen) {
    this.#marks = marks;
    this.#chosen = chosen;
    const partners = new Set(chosen ? this.#ofChosen().map((link) => ends(link)[1 - chosen.side]) : []);
    this.#words.forEach((row, side) => row.forEach((node, index) => {
      node.ariaPressed = String(chosen?.side === side && chosen.index === index);
      node.classList.toggle('partner', chosen?.side === 1 - side && partners.has(index));
    }));
    this.#drawLines();
  }

  #ofChosen() {
    const chosen = this.#chosen;
    return [...this.#marks.keys()].filter((link) => chosen && ends(link)[chosen.side] === chosen.index);
  }

  // Rows that wrap or run opposite ways would knot their lines, so only the chosen word has any.
  #drawLines() {
    const isPlain = this.#rows[0].dir === this.#rows[1].dir && this.#words.every((row) => row[0].offsetTop === row.at(-1)?.offsetTop);
    const lit = this.#ofChosen();
    this.#svg.replaceChildren(...[...this.#marks].filter(([link]) => isPlain || lit.includes(link)).map(([link, mark]) => {
      const [above, below] = ends(link).map((index, side) => this.#words[side][index]);
      const line = document.createElementNS(SVG, 'line');
      Object.entries({
        x1: above.offsetLeft + above.offsetWidth / 2,
        y1: above.offsetTop + above.offsetHeight,
        x2: below.offsetLeft + below.offsetWidth / 2,
        y2: below.offsetTop,
        opacity: opacity(mark.confidence),
        class: lit.includes(link) ? `${mark.kind} lit` : mark.kind,
      }).forEach(([name, value]) => line.setAttribute(name, String(value)));
      return line;
    }));
  }
}
