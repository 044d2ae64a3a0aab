'use strict';
// Sentence text only ever becomes text nodes, so markup in it stays text.
const MAX_MATRIX_CELLS = 20000;
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}\p{Script=Adlam}]/u;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

const word = (text) => element('bdi', '', text);
const linksOf = (text) => (text ? text.split(' ') : []);
const ends = (link) => link.split('-').map(Number);
const without = (links, others) => links.filter((link) => !others.includes(link));

function wordsOf(pair, side) {
  const words = pair[side].map(word);
  pair[`${side}Unmatched`].forEach(({ start, end }) => words.slice(start, end).forEach((node) => node.classList.add('unmatched')));
  return words;
}

// By most words and not by the first, which is often a name or a number.
function direction(words) {
  const lettered = words.filter((text) => /\p{L}/u.test(text));
  return 2 * lettered.filter((text) => RIGHT_TO_LEFT.test(text)).length > lettered.length ? 'rtl' : 'ltr';
}

// Every link worth showing, with its confidence if the result has it, and what is special about it.
function marks(pair) {
  const links = linksOf(pair.links);
  const all = new Map(links.map((link, k) => [link, { confidence: pair.confidences[k], kinds: [] }]));
  const mark = (kind, some) => some.forEach((link) => {
    if (!all.has(link)) all.set(link, { kinds: [] });
    all.get(link).kinds.push(kind);
  });
  mark('added', without(links, linksOf(pair.beforeRepair)));
  mark('removed', without(linksOf(pair.beforeRepair), links));
  if (pair.sure !== null) {
    mark('wrong', without(links, linksOf(pair.possible)));
    mark('missed', without(linksOf(pair.sure), links));
  }
  return all;
}

const opacity = (confidence) => (confidence === undefined ? 1 : 0.1 + 0.9 * confidence ** 2);

function describe(pair, link, { confidence, kinds }) {
  const [i, j] = ends(link);
  const voters = Object.keys(pair.voters).filter((voter) => linksOf(pair.voters[voter]).includes(link));
  const facts = [link, confidence?.toFixed(2), ...kinds, pair.below ? '' : `voters: ${voters.join(', ') || 'none'}`];
  return `${pair.source[i]}\n${pair.target[j]}\n${facts.filter(Boolean).join(', ')}`;
}

// Returns the panel, and a function that draws its lines once the words have been laid out.
function linkedWords(pair, all) {
  const [top, bottom] = ['source', 'target'].map((side) =>
    Object.assign(element('div', 'words', ...wordsOf(pair, side)), { dir: direction(pair[side]) }));
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  const centre = (node) => {
    const box = node.getBoundingClientRect();
    return box.left + box.width / 2 - svg.getBoundingClientRect().left;
  };
  const draw = () => svg.append(...[...all].map(([link, { confidence, kinds }]) => {
    const [i, j] = ends(link);
    const line = document.createElementNS(svg.namespaceURI, 'line');
    const parts = [top.children[i], bottom.children[j], line];
    Object.entries({ x1: centre(parts[0]), y1: 2, x2: centre(parts[1]), y2: 68, opacity: opacity(confidence), class: kinds.join(' ') })
      .forEach(([name, value]) => line.setAttribute(name, value));
    for (const [event, lit] of [['mouseenter', true], ['mouseleave', false]]) {
      parts.forEach((part) => part.addEventListener(event, () => parts.forEach((node) => node.classList.toggle('lit', lit))));
    }
    return line;
  }));
  return [element('div', 'linked', top, svg, bottom), draw];
}

function matrix(pair, all) {
  if (pair.source.length * pair.target.length > MAX_MATRIX_CELLS) return 'Too long for a matrix.';
  const cell = (i, j) => {
    const link = all.get(`${i}-${j}`);
    const inSpan = pair.spans.some(([s, t, u, v]) => i >= s && i < t && j >= u && j < v);
    const node = element('td', [inSpan ? 'span' : '', ...(link?.kinds ?? [])].join(' ').trim());
    if (link) node.title = describe(pair, `${i}-${j}`, link);
    if (link?.confidence !== undefined) node.appendChild(element('i')).style.opacity = opacity(link.confidence);
    return node;
  };
  const head = element('tr', '', element('th'), ...wordsOf(pair, 'target').map((node) => element('th', '', node)));
  const rows = wordsOf(pair, 'source').map((node, i) => element('tr', '', element('th', '', node), ...pair.target.map((_, j) => cell(i, j))));
  return Object.assign(element('table', 'matrix', element('thead', '', head), element('tbody', '', ...rows)), { dir: direction(pair.target) });
}

function voters(pair) {
  const changes = (from, to, unchanged) => {
    const some = (sign, links) => links.map((link) =>
      element('span', 'change', sign, word(pair.source[ends(link)[0]]), ' ↔ ', word(pair.target[ends(link)[1]])));
    const found = [...some('+ ', without(linksOf(to), linksOf(from))), ...some('− ', without(linksOf(from), linksOf(to)))];
    return found.length ? found : [unchanged];
  };
  const row = (name, content) => element('tr', '', element('th', '', name), element('td', '', ...content));
  return element('table', 'voters',
    ...Object.entries(pair.voters).map(([name, links]) => row(name, changes(pair.beforeRepair, links, 'as the vote'))),
    row('repair', changes(pair.beforeRepair, pair.links, 'changed nothing')),
    ...pair.abstained.map((name) => row(name, ['abstained'])));
}

function show(list, pair) {
  const all = marks(pair);
  const [words, draw] = linkedWords(pair, all);
  const title = element('h2', '', `${pair.title ?? `Pair ${pair.number}`} · score ${pair.score.toFixed(2)}`);
  list.append(element('section', '', title, element('div', 'panels', element('div', '', words, pair.below ?? voters(pair)), matrix(pair, all))));
  draw();
}
