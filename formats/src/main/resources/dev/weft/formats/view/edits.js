import { button, count, element, storage } from './dom.js';

/** @typedef {import('./links.js').Pair} Pair */

/**
 * The first two columns of a gold file, which also name a pair in the browser's storage.
 * @param {Pair} pair
 */
export const keyOf = (pair) => [pair.source, pair.target]
  .map((words) => words.map((text) => text.replace(/[ \t\r\n]/g, '_')).join(' ')).join('\t');

/** The corrected links of pairs. They outlast a reload, and each change can be undone. */
export class Edits extends EventTarget {
  /** @type {Map<string, string>} */
  #links = new Map();

  /** @type {Map<string, (string | undefined)[]>} */
  #earlier = new Map();

  #name;
  isStored = true;

  /** @param {string} name What they are stored under. */
  constructor(name) {
    super();
    this.#name = `weft corrections ${name}`;
    this.#load();
  }

  // Before each change too, as another tab may have made its own.
  #load() {
    try {
      if (this.isStored) this.#links = new Map(JSON.parse(storage('localStorage').get(this.#name) ?? '[]'));
    } catch {
      this.isStored = false;
    }
  }

  /** @param {string} key @param {string | undefined} links */
  #put(key, links) {
    this.#load();
    if (links === undefined) this.#links.delete(key);
    else this.#links.set(key, links);
    this.isStored &&= storage('localStorage').set(this.#name, JSON.stringify([...this.#links]));
    this.dispatchEvent(new Event('change'));
  }

  /** @param {Pair} pair */
  get(pair) {
    return this.#links.get(keyOf(pair));
  }

  /** @param {Pair} pair @param {string | undefined} links Undefined takes the correction back. */
  set(pair, links) {
    this.#earlier.set(keyOf(pair), [...(this.#earlier.get(keyOf(pair)) ?? []), this.get(pair)]);
    this.#put(keyOf(pair), links);
  }

  /** @param {Pair} pair */
  canUndo(pair) {
    return Boolean(this.#earlier.get(keyOf(pair))?.length);
  }

  /** @param {Pair} pair */
  undo(pair) {
    if (this.canUndo(pair)) this.#put(keyOf(pair), this.#earlier.get(keyOf(pair))?.pop());
  }

  /**
   * The button that saves them as a gold file.
   * @param {Set<string>} [keys] Only these pairs, in this order.
   */
  saver(keys) {
    const lines = () => [...(keys ?? this.#links.keys())]
      .filter((key) => this.#links.has(key)).map((key) => `${key}\t${this.#links.get(key)}\n`);
    const save = button('', () => {
      const href = URL.createObjectURL(new Blob(lines(), { type: 'text/tab-separated-values' }));
      Object.assign(element('a'), { href, download: 'corrections.tsv' }).click();
    });
    const warning = element('span', 'warning', 'This browser does not keep them, so save them before you leave.');
    const update = () => {
      save.textContent = `Save ${count(lines().length, 'corrected pair')}`;
      save.hidden = lines().length === 0;
      warning.hidden = save.hidden || this.isStored;
    };
    this.addEventListener('change', update);
    update();
    return element('span', 'controls', save, warning);
  }
}
