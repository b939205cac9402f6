// The panel of one cell: its best known bounds, and then our evidence.

const PARAMETERS = /\[\[(\d+),(\d+),(\d+)\]\]/;

const named = (table, n, k, d) => `${table.words}[[${n},${k},${d}]]`;

/** For the name of a file or a folder, so that the commands of two cells never share one. */
const stem = (table, n, k, d) => [n, k, d, table.key].filter(part => part !== "").join("-");

const commands = (...lines) => element("pre", lines.map(line => `secundum ${line}`).join("\n"));

/** The line, with its first [[n,k,d]] as a link if `target(n, k, d)` gives an address. */
function linked(line, target) {
  const found = line.match(PARAMETERS), href = found && target(...found.slice(1).map(Number));
  if (!href || href === location.hash) return [line];
  return [line.slice(0, found.index), element("a", found[0], {href}), line.slice(found.index + found[0].length)];
}

/** Items for the lines of a history, in which "- " begins a part of a sum, and "  " goes on with it. */
function nested(lines) {
  const items = [];
  for (let i = 0; i < lines.length;) {
    const parts = [];
    while (lines[i].startsWith("- ")) {
      const first = i++;
      while (lines[i].startsWith("  ")) i++;
      parts.push(element("ol", nested(lines.slice(first, i).map(line => line.slice(2))), {className: "part"}));
    }
    items.push(element("li", [lines[i++], ...parts]));
  }
  return items;
}

function neighbours(chosen) {
  const {n, k, table} = chosen, reach = byId("panel").clientWidth < 480 ? 2 : 4;
  const around = (centre, most, [least, last]) => {
    const first = Math.max(Math.min(centre - most, last - 2 * most), least);
    return Array.from({length: Math.min(2 * most, last - first) + 1}, (_, i) => first + i);
  };
  const ks = around(k, reach, table.k);
  const entry = cell => {
    if (!cell) return element("td");
    const link = element("a", marked(cell), {href: addressOf(cell), className: cell === chosen ? "chosen" : ""});
    link.style.background = colour(cell);
    return element("td", link);
  };
  const rows = around(n, 2, table.n).map(m => element("tr", [element("th", `${m}`), ...ks.map(j => entry(table.at(m, j)))]));
  const head = element("tr", ["n \\ k", ...ks].map(x => element("th", `${x}`)));
  return element("table", [element("caption", MARKS), head, ...rows], {id: "neighbours"});
}

/** The steps of a recipe, with those of the stored code in place of the placeholder. */
function filled(step, stored) {
  if (step.make === "") return stored;
  return step.from ? {...step, from: step.from.map(parent => filled(parent, stored))} : step;
}

/** The codes from the stored one to the cell's. Each has its line, its parameters and its `rules`, as a recipe. */
function lineage(cell) {
  let [stored, lines, rules] = evidence.cells[cell.index].lower;
  const codes = [];
  for (const line of [...lines].reverse()) {
    const [n, k, d] = line.match(PARAMETERS).slice(1).map(Number);
    codes.unshift({line, n, k, d, stored, rules});
    rules = rules.from?.[0];
  }
  return codes;
}

/** That of a cell, and of the cells that its history may link to. */
async function loadEvidenceOf(cell) {
  await loadEvidence(cell.n);
  await Promise.all(lineage(cell).filter(({n, k}) => cell.table.at(n, k)).map(({n}) => loadEvidence(n)));
}

/** The history and the recipe of the last of these codes. A link opens the very code that it names. */
function codeSide(cell, codes) {
  const {table} = cell, {n, k, d, rules, stored} = codes.at(-1), root = evidence.codes[stored] ?? {history: []};
  const identity = code => JSON.stringify([code.d, code.stored, code.rules]);
  const items = codes.map((code, step) => element("li", linked(code.line, () => {
    const home = table.at(code.n, code.k);
    if (step === codes.length - 1) return null;
    return home && identity(lineage(home).at(-1)) === identity(code) ? addressOf(home) : addressOf(cell, {step});
  })));
  const recipe = JSON.stringify({...about.head, claim: `[[${n},${k},${d}]]`, ...filled(rules, root.recipe)});
  const name = stem(table, n, k, d), href = `data:application/json,${encodeURIComponent(recipe)}`;
  return [
    element("ol", [...nested(root.history), ...items], {id: "history"}),
    element("details", [element("summary", "The recipe, in full"), element("pre", recipe, {id: "recipe"})]),
    element("p", [element("a", `Save the recipe as ${name}.recipe`, {href, download: `${name}.recipe`}), ". Then, to measure the code and to get its matrix:"]),
    commands(`verify ${name}.recipe${table.key && ` --claim '${named(table, n, k, d)}'`}`, `convert ${name}.recipe --out ${name}.magma`),
  ];
}

function countSide(cell, lines) {
  if (!lines.length) return [];
  const {n, k, table, counted_lower: d} = cell, folder = `count-${stem(table, n, k, d)}`;
  const target = (n, k, d) => {
    const other = table.at(n, k);
    return other?.counted_lower === d && d > other.lower && addressOf(other);
  };
  return [
    element("h3", `Our count: a [[${n},${k},${d}]] code exists, though none is in hand`),
    element("ol", lines.map(line => element("li", linked(line, target))), {id: "count"}),
    element("p", "To write its certificate, and to check it:"),
    commands(`solve ${n} ${k} ${d} --counting --proof ${folder}`, `check ${folder}`),
  ];
}

function upperSide(cell) {
  const {n, k, table} = cell, d = cell.upper + 1, folder = `no-${stem(table, n, k, d)}`;
  const heading = element("h3", `Our refutation: no ${named(table, n, k, d)} code exists`);
  const weaker = `That gives d ≤ ${cell.upper}. The published table says d ≤ ${cell.best_upper}, for which we have no proof.`;
  if (d > n) return [heading, element("p", "No error is heavier than n.")];
  const [proof, steps] = evidence.cells[cell.index].upper, stored = evidence.proofs[proof] ?? {outline: []};
  const link = line => linked(line, (n, k, d) => {
    const other = tables.find(table => line.startsWith(`no ${named(table, n, k, d)}`))?.at(n, k);
    return other?.upper === d - 1 && addressOf(other);
  });
  const first = stored.outline.length ? [stored.outline.join("\n")] : [];
  return [
    heading,
    ...cell.upper_evidence === "published" ? [element("p", weaker)] : [],
    element("ol", [...first, ...steps].map(line => element("li", link(line))), {id: "proof"}),
    ...stored.command ? [element("p", "To check the stored certificate:"), element("pre", stored.command)] : [],
    element("p", "To write the certificate of this cell, and to check it:"),
    commands(["solve", n, k, d, table.flags, stored.method ? `--method ${stored.method}` : "", "--proof", folder].filter(word => word !== "").join(" "), `check ${folder}`),
  ];
}

function cellTitle(cell) {
  const bounds = gapOf(cell) ? `${cell.best_lower} ≤ d ≤ ${cell.best_upper}` : `d = ${cell.best_lower}`;
  return `${cell.table.key && `${cell.table.label}, `}n = ${cell.n}, k = ${cell.k}: ${bounds}`;
}

/** How the cell stands to the published table, which knows of no conditions. */
function againstTable(cell) {
  if (cell.table.key) {
    const plain = tables.find(table => !table.key)?.at(cell.n, cell.k);
    const any = plain ? ["With no condition: ", element("a", cellTitle(plain), {href: addressOf(plain)}), "."] : [];
    return [gapOf(cell) ? "The literature may have a better code of this kind than ours. " : "", ...any];
  }
  const {published_lower: low, published_upper: high} = cell;
  const news = {code: "Our code beats it.", record: "It is a record.", count: "Our count beats it.", refutation: "Our proof cuts it."};
  const span = high === null ? `at least ${low}` : low === high ? low : `${low}-${high}`;
  return [`Published: ${span}.`, ...Object.keys(news).filter(kind => cell.beaten_by.includes(kind)).map(kind => ` ${news[kind]}`)];
}

function cellPanel(cell) {
  const {n, k, table} = cell, {doubt, count} = evidence.cells[cell.index];
  const whose = table.key && cell.upper_evidence === "published" ? ", which bounds every stabilizer code" : "";
  const behind = [`d ≥ ${cell.best_lower} by ${about.words[cell.lower_evidence]}.`, `d ≤ ${cell.best_upper} by ${about.words[cell.upper_evidence]}${whose}.`];
  return [
    element("h2", cellTitle(cell)),
    element("ul", behind.map(line => element("li", line)), {id: "behind"}),
    element("p", [...againstTable(cell), ...doubt ? [" ", element("strong", doubt), ` Our refutation gives d ≤ ${cell.upper}.`] : []]),
    neighbours(cell),
    ...countSide(cell, count),
    element("h3", `Our code: ${named(table, n, k, cell.lower)}`),
    ...codeSide(cell, lineage(cell)),
    ...upperSide(cell),
  ];
}

/** The panel of a code on the way to a cell's, which need not be the best of its own size. */
function stepPanel(cell, step) {
  const codes = lineage(cell), {table} = cell;
  if (step >= codes.length) throw new Refusal(`The code of n = ${cell.n}, k = ${cell.k} has no step ${step}: its last is step=${codes.length - 1}.`);
  const {n, k, d} = codes[step], home = table.at(n, k), link = (cell, text) => element("a", text, {href: addressOf(cell)});
  return [
    element("h2", `The code ${named(table, n, k, d)}`),
    element("p", ["It is a step towards our ", link(cell, named(table, cell.n, cell.k, cell.lower)), ".",
      ...home ? [" The cell of its own size, ", link(home, `n = ${n}, k = ${k}`), `, has our ${named(table, n, k, home.lower)}.`] : []]),
    ...codeSide(cell, codes.slice(0, step + 1)),
  ];
}
