const REFRESH_MS = 2000;
const MAX_EXCERPT = 90;
const byId = (id) => document.getElementById(id);
const cells = (...contents) => element('tr', '', ...contents.map((content) => element('td', '', content)));
const nameOf = ({ sourceLang, targetLang }) => `${sourceLang} → ${targetLang}`;
const excerpt = (text) => word([...text].length > MAX_EXCERPT ? `${[...text].slice(0, MAX_EXCERPT).join('')}…` : text);

async function call(path, body) {
  const token = byId('token').value.trim();
  const response = await fetch(`v1/${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (response.status === 401) byId('login').hidden = false;
  if (!response.ok) throw Object.assign(new Error(answer.error.message), { status: response.status });
  return answer;
}

function labelsOf(record) {
  const covered = (text, { start, end }) => word([...text].slice(start, end).join(''));
  const rows = record.targetLabels.map((label, k) =>
    cells(word(label.label), covered(record.source, record.sourceLabels[k]), covered(record.target, label), label.confidence.toFixed(2)));
  return element('div', '',
    rows.length && record.tagged ? Object.assign(element('p', 'tagged', record.tagged), { dir: 'auto' }) : '',
    element('table', 'figures', ...rows),
    ...(record.warnings ?? []).map((warning) => element('p', 'warning', warning)));
}

function showRecord(record) {
  const links = record.links.map((link) => `${link.source}-${link.target}`).join(' ');
  byId('result').replaceChildren();
  show(byId('result'), {
    ...record,
    title: `${nameOf(record)} · model ${record.modelVersion}`,
    source: record.sourceTokens.map((token) => token.text),
    target: record.targetTokens.map((token) => token.text),
    links,
    beforeRepair: links,
    confidences: record.links.map((link) => link.confidence),
    spans: record.spans.map((span) => [span.sourceStart, span.sourceEnd, span.targetStart, span.targetEnd]),
    voters: {},
    sure: null,
    below: labelsOf(record),
  });
}

async function loadModels() {
  const { models } = await call('models');
  const options = models.map((model) => new Option(nameOf(model), `${model.sourceLang} ${model.targetLang}`));
  const values = (some) => [...some].map((option) => option.value).join();
  const chosen = byId('model').value;
  if (values(options) === values(byId('model').options)) return;
  options.forEach((option) => { option.selected = option.value === chosen; });
  byId('model').replaceChildren(...options);
}

async function align() {
  await loadModels();
  const [sourceLang, targetLang] = (byId('model').value || 'und und').split(' ');
  showRecord(await call('transfer', { sourceLang, targetLang, source: byId('source').value, target: byId('target').value }));
}

function bars(counts) {
  return element('span', 'bars', ...counts.map((count, k) => {
    const bar = Object.assign(element('i'), { title: `${k / 10} to ${(k + 1) / 10}: ${count}` });
    bar.style.height = `${(100 * count) / Math.max(1, ...counts)}%`;
    return bar;
  }));
}

function showStatus({ languages, recent }) {
  byId('service').hidden = false;
  byId('languages').replaceChildren(...languages.map((one) => cells(nameOf(one), one.rate.toFixed(1), one.aligned.toLocaleString('en'),
    one.waiting.toLocaleString('en'), one.aligned ? one.meanScore.toFixed(2) : '', bars(one.scores), one.version || 'none of its own')));
  byId('recent').replaceChildren(...recent.map((record) => cells(
    Object.assign(element('button', '', 'Show'), { onclick: () => { showRecord(record); byId('result').scrollIntoView({ block: 'center' }); } }),
    record.score.toFixed(2), excerpt(record.source), excerpt(record.target))));
}

// A server that is no service says so once, and is not asked again.
async function refresh() {
  try {
    if (!document.hidden) showStatus(await call('status'));
    await loadModels();
  } catch (error) {
    if (error.status === 404) return;
    byId('service').hidden = true;
  }
  setTimeout(refresh, REFRESH_MS);
}

function attempt(work) {
  byId('message').textContent = '';
  work().catch((error) => { byId('message').textContent = error.message; });
}

byId('form').addEventListener('submit', (event) => { event.preventDefault(); attempt(align); });
byId('token').addEventListener('change', () => attempt(loadModels));

// An address that ends in #source=…&target=… shows that pair.
const linked = new URLSearchParams(location.hash.slice(1));
['source', 'target'].forEach((side) => { byId(side).value = linked.get(side) ?? ''; });
attempt(linked.has('source') ? align : loadModels);
refresh();
