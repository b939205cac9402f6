// Show what the address names, and turn the controls into addresses.

const MOVES = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]};
const ZOOMS = {"+": 2, "=": 2, "-": 1 / 2};

let view, unpacking;

function say(message, place = "message") {
  for (const id of ["message", "list-message"]) byId(id).textContent = id === place ? message : "";
}

/** What `work` gives, or nothing if it refuses, which is then said. */
function attempt(work, place) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    say(error.message, place);
  }
}

function showTable(table) {
  byId("heading").textContent = `Distances of [[n,k]] ${table.name}`;
  byId("summary").textContent = table.summary;
  byId("table").selectedIndex = tables.indexOf(table);
  byId("to-list").href = address(table, "list");
  // With conditions, every lower bound is our code, and nothing is published.
  byId("colouring").disabled = Boolean(table.key);
  if (table.key) byId("colouring").value = "gap";
}

/** `reveal` brings the panel into view, as on a phone it is below the map. */
async function show(reveal) {
  say("");
  const shown = view = attempt(() => readAddress(location.hash)) ?? {table: map.table ?? tables[0]};
  const {table, cell, step, filters} = shown;
  showTable(table);
  const listed = filters && (attempt(() => passing(table, filters), "list-message") ?? null);
  let panel;
  showOnMap(table, cell, listed && new Set(listed));
  if (cell) {
    await (unpacking = loadEvidenceOf(cell));
    if (shown !== view) return;
    panel = attempt(() => step === undefined ? cellPanel(cell) : stepPanel(cell, step));
  }
  byId("cell").replaceChildren(...panel ?? []);
  byId("listed").replaceChildren(...listed ? listing(table, listed) : []);
  if (filters) fillFilters(table, filters);
  byId("list").hidden = !filters;
  byId("start").hidden = Boolean(panel || filters);
  document.title = panel ? panel[0].textContent : filters ? `A list of ${table.name}` : byId("heading").textContent;
  // Back to a list returns to the row that was left, which the browser does by itself.
  const revisited = filters && history.state;
  if (filters) history.replaceState("seen", "");
  if (reveal && !revisited) bringIntoView(byId(panel || filters ? "panel" : "top"));
}

function bringIntoView(part) {
  const {top} = part.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) part.scrollIntoView();
}

function go(href) {
  if (href === location.hash) show(true);
  else location.hash = href;
}

/** Go there with no new entry in the browser's history. */
function replace(href) {
  history.replaceState(history.state, "", href);
  return show(false);
}

function handleControls() {
  handleMap(cell => go(addressOf(cell)));
  byId("picture").onkeydown = event => {
    if (event.altKey || event.ctrlKey || event.metaKey || !(event.key in MOVES || event.key in ZOOMS)) return;
    event.preventDefault();
    if (event.key in ZOOMS) return zoom(ZOOMS[event.key]);
    const {table, cell} = view, [down, across] = MOVES[event.key];
    const next = cell ? table.at(cell.n + down, cell.k + across) : table.cells[0];
    if (next) replace(addressOf(next));
  };
  byId("go").onsubmit = event => {
    event.preventDefault();
    attempt(() => go(addressOf(cellAt(view.table, ...readEntry(byId("where").value)))));
  };
  byId("table").append(...tables.map(table => element("option", table.label)));
  byId("table").parentElement.hidden = tables.length < 2;
  byId("table").onchange = () => {
    const table = tables[byId("table").selectedIndex], cell = view.cell && table.at(view.cell.n, view.cell.k);
    const {"beaten-by": _, ...filters} = view.filters ?? {};
    go(cell ? addressOf(cell) : view.filters ? address(table, "list", filters) : address(table));
  };
  byId("filters").oninput = byId("filters").onsubmit = event => {
    event.preventDefault();
    replace(address(view.table, "list", writtenFilters()));
  };
  byId("colouring").onchange = () => show(false);
  onhashchange = () => show(true);
}

load().then(() => {
  handleControls();
  return show(true);
}).then(() => { document.body.dataset.readyMs = Math.round(performance.now()); });
