// Users' text only ever becomes text nodes, so markup in it stays text.

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}\p{Script=Adlam}]/u;

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} [className]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page lacks #${id}`);
  return node;
}

/** @param {string} text */
export const word = (text) => element('bdi', '', text);

/** @param {string} label @param {() => void} action */
export const button = (label, action) => Object.assign(element('button', '', label), { type: 'button', onclick: action });

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/**
 * By most words and not by the first, which is often a name or a number.
 * @param {string[]} words
 */
export function direction(words) {
  const lettered = words.filter((text) => /\p{L}/u.test(text));
  return 2 * lettered.filter((text) => RIGHT_TO_LEFT.test(text)).length > lettered.length ? 'rtl' : 'ltr';
}

/** @param {{sourceLang: string, targetLang: string}} languages */
export function languagesOf({ sourceLang, targetLang }) {
  if (sourceLang === 'mul') return 'Any other languages';
  if (sourceLang === 'und' && targetLang === 'und') return 'Languages not given';
  const name = (/** @type {string} */ tag) => {
    try {
      return tag === 'und' ? 'a language not given' : new Intl.DisplayNames('en', { type: 'language' }).of(tag);
    } catch {
      return tag;
    }
  };
  return `${name(sourceLang)} → ${name(targetLang)}`;
}

/**
 * A browser may refuse its storage, or find it full.
 * @param {'localStorage' | 'sessionStorage'} kind
 */
export const storage = (kind) => ({
  /** @param {string} key */
  get(key) {
    try {
      return window[kind].getItem(key);
    } catch {
      return null;
    }
  },
  /** @param {string} key @param {string} value */
  set(key, value) {
    try {
      window[kind].setItem(key, value);
      return true;
    } catch {
      return false;
    }
  },
});
