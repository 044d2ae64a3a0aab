const { languages, pairs } = JSON.parse(document.getElementById('data').textContent);
const PAGE_SIZE = 50;
const list = document.getElementById('pairs');
const sort = document.getElementById('sort');
const more = document.getElementById('more');
const ORDERS = { input: (a, b) => a.number - b.number, lowest: (a, b) => a.score - b.score, highest: (a, b) => b.score - a.score };

function showMore() {
  pairs.slice(list.children.length, list.children.length + PAGE_SIZE).forEach((pair) => show(list, pair));
  more.hidden = list.children.length === pairs.length;
}

function restart() {
  pairs.sort(ORDERS[sort.value]);
  list.replaceChildren();
  showMore();
}

document.getElementById('summary').textContent = `${pairs.length} pairs${languages === 'und-und' ? '' : `, ${languages}`}`;
document.getElementById('gold-legend').hidden = pairs.every((pair) => pair.sure === null);
sort.addEventListener('change', restart);
more.addEventListener('click', showMore);
restart();
