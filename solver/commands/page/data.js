"use strict";
// The data are gzipped JSON values, which render.py describes. Their text, and that of the address,
// only ever becomes text nodes, never markup.

const byId = id => document.getElementById(id);

/** Each has what render.py says of it, its `cells` in order, `at(n, k)`, and the extent of `n` and `k`. */
const tables = [];
let about;

/** That of the bands which have been unpacked so far. */
const evidence = {codes: {}, proofs: {}, cells: {}}, bands = [];

async function unpack(packed) {
  const text = atob(packed), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  // A Blob would do, but a browser sends that through another process.
  const {readable, writable} = new DecompressionStream("gzip"), writer = writable.getWriter();
  writer.write(bytes);
  writer.close();
  return new Response(readable).json();
}

/** Add the band of a length to `evidence`, once. */
function loadEvidence(n) {
  const band = Math.floor(n / about.band);
  return bands[band] ??= unpack(byId("evidence").textContent.split(" ")[band]).then(more => {
    for (const part in more) Object.assign(evidence[part], more[part]);
  });
}

async function load() {
  let columns;
  [columns, about] = await Promise.all(["bounds", "tables"].map(id => unpack(byId(id).textContent)));
  // A cell reads its values from the columns, which is far quicker than copying them all.
  class Cell {
    constructor(table, index) {
      this.table = table;
      this.index = index;
    }
  }
  for (const [name, column] of Object.entries(columns)) {
    Object.defineProperty(Cell.prototype, name, {get() { return column[this.index]; }});
  }
  let index = 0;
  for (const table of about.tables) {
    const places = [];
    Object.assign(table, {cells: [], at: (n, k) => places[n]?.[k], k: [Infinity, 0]});
    for (const end = index + table.size; index < end; index++) {
      const cell = new Cell(table, index), k = columns.k[index];
      table.cells.push(cell);
      (places[columns.n[index]] ??= [])[k] = cell;
      if (k < table.k[0]) table.k[0] = k;
      if (k > table.k[1]) table.k[1] = k;
    }
    table.n = [table.cells[0].n, table.cells.at(-1).n];
    tables.push(table);
  }
}

function element(tag, children = [], attributes = {}) {
  const made = Object.assign(document.createElement(tag), attributes);
  made.append(...[children].flat());
  return made;
}

const gapOf = cell => cell.best_upper - cell.best_lower;
const isRecord = cell => cell.beaten_by.includes("record");

/** The best known bounds, each with a mark unless our code or our refutation is behind it. */
function marked(cell) {
  const [low, high] = [cell.lower_evidence, cell.upper_evidence].map(kind => ({count: "*", published: "†"})[kind] ?? "");
  if (!gapOf(cell)) return cell.best_lower + low + (high === low ? "" : high);
  return `${cell.best_lower}${low}-${cell.best_upper}${high}`;
}

const MARKS = "* is by our count, and † by the published table alone.";
