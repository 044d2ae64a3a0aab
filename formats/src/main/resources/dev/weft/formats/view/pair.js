import { button, element } from './dom.js';
import { errors, listOf, verdict, voters } from './facts.js';
import { found, fromGold, startingPoint, toGold } from './links.js';
import { Matrix } from './matrix.js';
import { Words } from './words.js';

/**
 * @typedef {import('./links.js').Pair} Pair
 * @typedef {import('./words.js').Place} Place
 */

const HINT = 'Choose a word, then one of the other sentence to link or unlink them. Shift or P makes the link only possible, '
  + 'U undoes, and Esc lets go of the word.';

/**
 * One pair, to read and to correct.
 * @param {Pair} pair
 * @param {import('./edits.js').Edits} edits
 * @param {{title: string, hasGold?: boolean, below?: Node}} page What the page has to add.
 */
export function card(pair, edits, { title, hasGold, below }) {
  /** @type {Place | null} */
  let chosen = null;
  let isEditing = false;

  const onlyPossible = Object.assign(element('input'), { type: 'checkbox' });
  const words = new Words(pair, choose);
  const matrix = new Matrix(pair, toggle);
  const list = element('ul', 'list');
  const state = Object.assign(element('span', 'state'), { role: 'status' });
  const edit = button('', () => {
    isEditing = !isEditing;
    chosen = null;
    update();
  });
  const accept = button('Right as it is', () => change(edits.get(pair) ?? startingPoint(pair)));
  const undo = button('Undo', takeBack);
  const reset = button('Forget the correction', () => change(undefined));
  const tools = element('div', 'controls', element('label', '', onlyPossible, ' Only possible'), accept, undo, reset, element('small', '', HINT));
  const differences = hasGold ? errors(pair) : element('div');

  /** @param {string | undefined} links */
  function change(links) {
    edits.set(pair, links);
    update();
  }

  function takeBack() {
    edits.undo(pair);
    update();
  }

  /** @param {string} link @param {boolean} isPossible */
  function toggle(link, isPossible) {
    if (!isEditing) return;
    const marks = fromGold(edits.get(pair) ?? startingPoint(pair));
    const kind = isPossible || onlyPossible.checked ? 'possible' : 'sure';
    if (marks.get(link)?.kind === kind) marks.delete(link);
    else marks.set(link, { kind, confidence: 1 });
    change(toGold(marks));
  }

  /** @param {Place} place @param {boolean} isPossible */
  function choose(place, isPossible) {
    if (isEditing && chosen && chosen.side !== place.side) {
      toggle(place.side ? `${chosen.index}-${place.index}` : `${place.index}-${chosen.index}`, isPossible);
    } else {
      chosen = chosen?.side === place.side && chosen.index === place.index ? null : place;
      update();
    }
  }

  function update() {
    const corrected = edits.get(pair);
    const marks = corrected === undefined && !isEditing ? found(pair) : fromGold(corrected ?? startingPoint(pair));
    words.show(marks, chosen);
    matrix.show(marks);
    list.replaceChildren(...listOf(pair, marks));
    state.textContent = corrected === undefined ? '' : '✓ Corrected';
    edit.textContent = isEditing ? 'Done' : 'Correct';
    tools.hidden = !isEditing;
    differences.hidden = isEditing || corrected !== undefined;
    // A button that is disabled while it has the focus would lose the keyboard its place.
    [accept, undo, reset].forEach((one, k) => {
      one.ariaDisabled = String([corrected !== undefined, !edits.canUndo(pair), corrected === undefined][k]);
    });
    section.classList.toggle('editing', isEditing);
  }

  /** @param {string} name @param {Node} content */
  const folded = (name, content) => element('details', '', element('summary', '', name), content);
  const section = element('section', 'pair',
    element('div', 'heading', element('h2', '', title), verdict(pair), state, edit),
    tools,
    element('div', 'panels',
      element('div', 'main', words.node, differences, below ?? '', folded('Linked words', list),
        Object.keys(pair.voters).length ? folded('Voters', voters(pair)) : ''),
      matrix.node));
  section.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') {
      chosen = null;
      update();
    } else if (isEditing && (event.ctrlKey || event.metaKey ? event.key === 'z' : event.key === 'u')) {
      takeBack();
    }
  });
  update();
  return section;
}
