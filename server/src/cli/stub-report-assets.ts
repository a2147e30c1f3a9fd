/** The style sheet and the script of the stub report's page. Neither holds text from a stub. */

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1b2028; --faint: #5b6573; --rule: #dfe3e9;
  --wrong: #c62f3b; --narrow: #e39a12; --vague: #5a7fd1; --exact: #1d8a5b; --unjudged: #b9c0ca;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11141a; --card: #1a1e26; --ink: #e5e9f0; --faint: #9aa4b2; --rule: #2d333e;
    --wrong: #f2666f; --narrow: #f0a04b; --vague: #7b9ce6; --exact: #45c08a; --unjudged: #4b5462;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
main { max-width: 76rem; margin: 0 auto; padding: 2rem 1.25rem 4rem; }
h1 { margin: 0; font-size: 1.75rem; overflow-wrap: anywhere; }
h2 { margin: 2rem 0 .6rem; font-size: 1.1rem; }
p { margin: .3rem 0 0; color: var(--faint); }
code { font: 13px/1.5 ui-monospace, monospace; overflow-wrap: anywhere; }
small { display: block; color: var(--faint); font-size: 12.5px; overflow-wrap: anywhere; }
button, input, select { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; text-align: left; cursor: pointer; }
.wrong { --grade: var(--wrong); } .narrow { --grade: var(--narrow); }
.vague { --grade: var(--vague); } .exact { --grade: var(--exact); }
.unjudged { --grade: var(--unjudged); }
.card { background: var(--card); border: 1px solid var(--rule); border-radius: 8px; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr)); gap: .75rem; margin-top: 1.25rem; }
.tiles .card { padding: .7rem .9rem; border-top: 4px solid var(--grade); }
.tiles b { font-size: 1.6rem; margin-right: .3rem; }
#modules { padding: .5rem 0; max-height: 24rem; overflow-y: auto; }
.module { display: grid; grid-template-columns: minmax(8rem, 18rem) 1fr 7rem 3rem; gap: 1rem; align-items: center; width: 100%; padding: .2rem 1rem; }
button.module:hover, .module[aria-pressed=true] { background: var(--rule); }
.module > :nth-child(n+3) { text-align: right; font-variant-numeric: tabular-nums; }
.module svg { width: 100%; height: 14px; border-radius: 3px; }
rect { fill: var(--grade); }
.filters { display: flex; flex-wrap: wrap; gap: .6rem; align-items: center; margin-bottom: .6rem; }
.filters .card { padding: .4rem .6rem; max-width: 100%; }
.filters input { flex: 1 1 14rem; }
output { color: var(--faint); }
.scroll { overflow-x: auto; }
table { width: 100%; min-width: 44rem; border-collapse: collapse; table-layout: fixed; }
th, td { padding: .55rem 1rem; text-align: left; vertical-align: top; }
th:nth-child(1) { width: 27%; } th:nth-child(2) { width: 15%; } th:nth-child(3) { width: 8rem; }
td { border-top: 1px solid var(--rule); }
th[aria-sort=ascending] button::after { content: " \\2191"; }
th[aria-sort=descending] button::after { content: " \\2193"; }
.grade::before { content: ""; display: inline-block; width: .65em; height: .65em; margin-right: .45em; border-radius: 50%; background: var(--grade); }
dl { display: grid; grid-template-columns: 4.2rem 1fr; margin: .1rem 0 0; align-items: baseline; }
dt { color: var(--faint); font-size: 12.5px; } dd { margin: 0; }
summary { color: var(--faint); font-size: 12.5px; cursor: pointer; margin-top: .2rem; }
details .witness { margin-top: .5rem; }
@media (max-width: 40rem) { .module { grid-template-columns: 1fr 1fr 3rem; } .module > :nth-child(3) { display: none; } }
`;

export const SCRIPT = `
const [search, grade, module, shown] = ["search", "grade", "module", "shown"].map((id) =>
  document.getElementById(id));
const body = document.querySelector("tbody");
const rows = [...body.rows];
const bars = [...document.querySelectorAll("button.module")];

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/);
  for (const row of rows) {
    const text = row.textContent.toLowerCase();
    row.hidden = !(
      words.every((word) => text.includes(word)) &&
      ["", row.className].includes(grade.value) &&
      ["", row.dataset.module].includes(module.value));
  }
  for (const bar of bars) bar.setAttribute("aria-pressed", bar.value === module.value);
  shown.value = rows.filter((row) => !row.hidden).length + " of " + rows.length;
}

for (const control of [search, grade, module]) control.addEventListener("input", filter);
for (const bar of bars) {
  bar.addEventListener("click", () => {
    module.value = module.value === bar.value ? "" : bar.value;
    filter();
  });
}
for (const header of document.querySelectorAll("th[data-key]")) {
  header.addEventListener("click", () => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const key = (row) => row.dataset[header.dataset.key];
    body.append(...[...rows].sort((a, b) => sign * key(a).localeCompare(key(b))));
  });
}
filter();
`;
