import { byId, languagesOf, storage } from '../../formats/view/dom.js';
import { Trouble, call, token } from './client.js';
import { resultCard } from './result.js';
import { showStatus } from './status.js';

const REFRESH_MS = 2000;
const source = byId('source', HTMLTextAreaElement);
const target = byId('target', HTMLTextAreaElement);
const model = byId('model', HTMLSelectElement);
const secret = byId('token', HTMLInputElement);
const output = byId('result', HTMLElement);
const message = byId('message', HTMLElement);
const notice = byId('notice', HTMLElement);

/** The chosen languages, which a service that starts anew may lack for a while. */
let languages = storage('sessionStorage').get('weft languages') ?? '';

/** Counts what has been asked, so that only the last answer shows. */
let question = 0;

/** Whether that is still to be answered once Weft can. */
let isOwed = false;

let isAService = true;

function clear() {
  question += 1;
  isOwed = false;
  output.replaceChildren();
  message.textContent = '';
}

/** @param {string} value */
function chooseLanguages(value) {
  languages = value;
  storage('sessionStorage').set('weft languages', value);
}

/** @param {{sourceLang: string, targetLang: string}[]} models */
function showModels(models) {
  const known = models.map((one) => `${one.sourceLang} ${one.targetLang}`);
  if (!languages) chooseLanguages(known.find((value) => value !== 'mul mul') ?? '');
  const values = !languages || known.includes(languages) ? known : [...known, languages];
  if (values.join() !== [...model.options].map((option) => option.value).join()) {
    model.replaceChildren(...values.map((value) => {
      const [sourceLang, targetLang] = value.split(' ');
      return new Option(languagesOf({ sourceLang, targetLang }), value);
    }));
  }
  if (languages) model.value = languages;
  model.hidden = values.length === 0;
}

/** @param {unknown} error */
const isPassing = (error) => error instanceof Trouble && (error.status === 401 || error.code === undefined);

async function align() {
  clear();
  const own = question;
  const texts = { source: source.value, target: target.value };
  message.textContent = 'Aligning…';
  try {
    showModels((await call('models')).models);
    const [sourceLang, targetLang] = (model.value || 'und und').split(' ');
    const result = await call('transfer', { sourceLang, targetLang, ...texts });
    if (own !== question) return;
    message.textContent = '';
    output.replaceChildren(resultCard(result));
  } catch (error) {
    if (own !== question) return;
    isOwed = isPassing(error);
    message.textContent = error instanceof Error ? error.message : String(error);
  }
}

/** @param {import('./result.js').Result} result */
function openRecent(result) {
  clear();
  source.value = result.source;
  target.value = result.target;
  output.replaceChildren(resultCard(result));
  output.scrollIntoView({ block: 'center' });
}

async function refresh() {
  try {
    showModels((await call('models')).models);
    if (isAService) showStatus(await call('status'), openRecent);
    notice.textContent = '';
    if (isOwed) align();
  } catch (error) {
    if (!(error instanceof Trouble)) throw error;
    // A server that is no service says so once, and is not asked again.
    isAService &&= error.code !== 'not_a_service';
    byId('service', HTMLElement).hidden = true;
    byId('login', HTMLElement).hidden &&= error.status !== 401;
    notice.textContent = error.code === 'not_a_service' ? '' : `${error.message}${error.status === 401 ? '' : ' This page keeps trying.'}`;
  }
}

async function keepRefreshing() {
  if (!document.hidden) await refresh();
  setTimeout(keepRefreshing, REFRESH_MS);
}

// An address that ends in #source=…&target=…, and perhaps &sourceLang=…&targetLang=…, shows that pair.
function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  if (link.has('sourceLang') || link.has('targetLang')) {
    chooseLanguages(['sourceLang', 'targetLang'].map((name) => link.get(name) || 'und').join(' ').toLowerCase());
  }
  if (!link.has('source')) return;
  source.value = link.get('source') ?? '';
  target.value = link.get('target') ?? '';
  align();
}

byId('form', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  const [sourceLang, targetLang] = (model.value || 'und und').split(' ');
  const link = new URLSearchParams({ source: source.value, target: target.value, ...(model.value && { sourceLang, targetLang }) });
  history.replaceState(null, '', `#${link}`);
  align();
});
[source, target].forEach((field) => field.addEventListener('input', clear));
model.addEventListener('change', () => {
  chooseLanguages(model.value);
  clear();
});
secret.value = token.value;
secret.addEventListener('change', () => {
  token.set(secret.value.trim());
  refresh();
});
window.addEventListener('hashchange', followLink);
followLink();
keepRefreshing();
