// The picture of a table: n runs down and k across. It zooms, and can then be dragged.

const GAPS = [  // up to this gap: label, colour
  [0, "settled", "#3d9a62"], [1, "gap 1", "#a5d6a0"], [2, "2", "#e3efb5"], [4, "3-4", "#fbefbf"],
  [8, "5-8", "#f3ddb0"], [16, "9-16", "#e8d5bb"], [32, "17-32", "#dfd8cf"], [Infinity, "more", "#d2d2d2"],
];
const BEHIND = {code: ["our code", "#6fb1f2"], count: ["our count", "#c4e3ee"], published: ["the published table alone", "#f5c4b8"]};
const AGAINST = {
  raised: ["our code beats the table", "#6fb1f2"],
  counted: ["our count beats the table", "#c4e3ee"],
  cut: ["our proof cuts the table", "#d98ad8"],
  both: ["cut, and raised too", "#9a7bea"],
  meets: ["meets the published bounds", "#a5d6a0"],
  noCode: ["our code and our count are weaker", "#f5c4b8"],
  noProof: ["our proof is weaker", "#fbefbf"],
};
const RECORD = ["a record code", "#06306b"];
const UNLISTED = ["not in the list", "#f3f3f3"];
const MARGIN_PIXELS = 30;  // for the labels of the axes
const LARGEST_CELL_PIXELS = 52;
const LABELLED_CELL_PIXELS = 28;  // from this size on, the picture shows the bounds too
const DRAG_PIXELS = 5;  // a press that moves less is a click

/**
 * `scale` is the pixels of a cell, and `whole` the scale at which all cells fit in `width` by `height`.
 * `left` and `top` are how many cells lie beyond those edges. `listed` is a set of cells, or null.
 */
const map = {table: null, chosen: null, listed: null, scale: 0, whole: 0, width: 0, height: 0, left: 0, top: 0};

const gapColours = [], gapColour = gap => gapColours[gap] ??= GAPS.find(([most]) => gap <= most)[2];

function colour(cell, colouring = byId("colouring").value) {
  if (colouring === "gap") return gapColour(gapOf(cell));
  const beats = kind => cell.beaten_by.includes(kind);
  if (colouring === "evidence") return BEHIND[cell.lower_evidence][1];
  if (beats("refutation")) return AGAINST[beats("code") || beats("count") ? "both" : "cut"][1];
  if (beats("code") || beats("count")) return AGAINST[beats("code") ? "raised" : "counted"][1];
  if (cell.lower_evidence === "published") return AGAINST.noCode[1];
  return AGAINST[cell.upper_evidence === "published" ? "noProof" : "meets"][1];
}

const cellsAlong = axis => map.table[axis][1] - map.table[axis][0] + 1;

function corner(n, k) {
  const {table, scale, left, top} = map;
  return [MARGIN_PIXELS + (k - table.k[0] - left) * scale, MARGIN_PIXELS + (n - table.n[0] - top) * scale];
}

function showOnMap(table, chosen, listed) {
  if (table !== map.table) map.scale = map.whole = 0;
  Object.assign(map, {table, chosen, listed});
  measure();
  panToChosen();
  draw();
  drawLegend();
}

function panToChosen() {
  if (!map.chosen) return;
  const [x, y] = corner(map.chosen.n, map.chosen.k).map(pixels => pixels - MARGIN_PIXELS);
  if (x < 0 || x + map.scale > map.width) map.left += (x - (map.width - map.scale) / 2) / map.scale;
  if (y < 0 || y + map.scale > map.height) map.top += (y - (map.height - map.scale) / 2) / map.scale;
}

/** Fit the picture to the window. A table of few rows or columns keeps room to grow. */
function measure() {
  const width = byId("map").clientWidth - MARGIN_PIXELS, height = Math.max(innerHeight - 300, 290);
  const zoomed = map.scale > map.whole;
  map.whole = Math.min(width / cellsAlong("k"), height / cellsAlong("n"), LARGEST_CELL_PIXELS);
  map.scale = zoomed ? Math.max(map.scale, map.whole) : map.whole;
  map.width = width;
  map.height = Math.max(Math.min(height, width, cellsAlong("n") * LARGEST_CELL_PIXELS), cellsAlong("n") * map.whole);
}

/** Zoom about a point of the canvas: by default the chosen cell, or else the middle, or at first the short codes. */
function zoom(factor, point) {
  const fixed = map.chosen ? corner(map.chosen.n, map.chosen.k).map(x => x + map.scale / 2) : null;
  const middle = map.left || map.top ? [map.width, map.height].map(x => MARGIN_PIXELS + x / 2) : [0, 0];
  const inside = fixed && fixed.every((x, i) => x >= MARGIN_PIXELS && x <= MARGIN_PIXELS + [map.width, map.height][i]);
  const [x, y] = (point ?? (inside ? fixed : middle)).map(pixels => Math.max(pixels - MARGIN_PIXELS, 0));
  const scale = Math.min(Math.max(map.scale * factor, map.whole), LARGEST_CELL_PIXELS);
  map.left += x / map.scale - x / scale;
  map.top += y / map.scale - y / scale;
  map.scale = scale;
  if (!point && inside) panToChosen();
  draw();
}

function draw() {
  const canvas = byId("picture"), ratio = devicePixelRatio, {scale, width, height} = map;
  map.left = Math.max(Math.min(map.left, cellsAlong("k") - width / scale), 0);
  map.top = Math.max(Math.min(map.top, cellsAlong("n") - height / scale), 0);
  [canvas.width, canvas.height] = [width, height].map(pixels => (MARGIN_PIXELS + pixels) * ratio);
  canvas.style.width = `${MARGIN_PIXELS + width}px`;
  canvas.classList.toggle("zoomed", scale > map.whole);
  byId("zoom-out").disabled = byId("zoom-all").disabled = scale <= map.whole;
  byId("zoom-in").disabled = scale >= LARGEST_CELL_PIXELS;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  Object.assign(pen, {font: "11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle"});
  drawAxes(pen);
  pen.rect(MARGIN_PIXELS - 1, MARGIN_PIXELS - 1, width + 1, height + 1);
  pen.clip();
  drawCells(pen);
  if (map.chosen) {
    const [x, y] = corner(map.chosen.n, map.chosen.k), room = scale < 8 ? 3 : 0;
    pen.lineWidth = 2;
    pen.strokeRect(x - room, y - room, scale + 2 * room, scale + 2 * room);
  }
}

function drawCells(pen) {
  const {scale, listed} = map, labelled = scale >= LABELLED_CELL_PIXELS, space = +(scale > 8), dots = [];
  const ratio = devicePixelRatio, snap = x => Math.round(x * ratio) / ratio, colouring = byId("colouring").value;
  const {cells} = map.table, isListed = cell => !listed || listed.has(cell);
  const inkOf = cell => isListed(cell) ? colour(cell, colouring) : UNLISTED[1];
  // Painting is slow, so cells that touch in a row and share a colour are painted as one.
  for (let first = 0, end; first < cells.length; first = end) {
    const cell = cells[first], {n, k} = cell, ink = inkOf(cell), [x, y] = corner(n, k);
    const joins = next => next?.n === n && next.k === k + end - first && inkOf(next) === ink;
    for (end = first + 1; !space && joins(cells[end]);) end++;
    const right = x + (end - first) * scale;
    if (right < MARGIN_PIXELS || y + scale < MARGIN_PIXELS || x > MARGIN_PIXELS + map.width || y > MARGIN_PIXELS + map.height) continue;
    pen.fillStyle = ink;
    pen.fillRect(snap(x), snap(y), snap(right) - snap(x) - space, snap(y + scale) - snap(y) - space);
    for (let i = first; i < end; i++) if (isRecord(cells[i]) && isListed(cells[i])) dots.push([x + (i - first) * scale, y]);
    if (!labelled) continue;
    pen.fillStyle = isListed(cell) ? "#1b1b1b" : "#888";
    pen.fillText(marked(cell), x + scale / 2, y + scale / 2, scale - 3);
  }
  pen.fillStyle = RECORD[1];
  for (const [x, y] of dots) {
    const offset = labelled ? 5 : scale / 2;
    pen.beginPath();
    pen.arc(x + offset, y + offset, Math.min(Math.max(scale / 3, 1.1), 3), 0, 2 * Math.PI);
    pen.fill();
  }
}

function drawAxes(pen) {
  const {table, scale} = map;
  const every = [1, 2, 5, 10, 20, 50].find(step => step * scale >= (table.n[1] < 100 ? 22 : 34)) ?? 100;
  const ticks = axis => Array.from({length: cellsAlong(axis)}, (_, i) => table[axis][0] + i).filter(x => x % every === 0);
  pen.fillStyle = "#555";
  pen.fillText("n \\ k", 13, 8);
  for (const n of ticks("n")) {
    const y = corner(n, 0)[1] + scale / 2;
    if (y > MARGIN_PIXELS && y < MARGIN_PIXELS + map.height - 4) pen.fillText(n, MARGIN_PIXELS / 2, y);
  }
  for (const k of ticks("k")) {
    const x = corner(0, k)[0] + scale / 2;
    if (x > MARGIN_PIXELS && x < MARGIN_PIXELS + map.width - 9) pen.fillText(k, x, MARGIN_PIXELS - 9);
  }
}

function drawLegend() {
  const colours = {gap: GAPS.map(gap => gap.slice(1)), evidence: Object.values(BEHIND), published: Object.values(AGAINST)};
  const entries = [...colours[byId("colouring").value], !map.table.key && RECORD, map.listed && UNLISTED];
  byId("legend").replaceChildren(...entries.filter(Boolean).map(entry => {
    const swatch = element("i", [], {className: entry === RECORD ? "dot" : ""});
    swatch.style.background = entry[1];
    return element("li", [swatch, entry[0]]);
  }));
}

function pointOf(event) {
  const {left, top} = byId("picture").getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function cellUnder(event) {
  const [x, y] = pointOf(event).map(pixels => (pixels - MARGIN_PIXELS) / map.scale), {table} = map;
  return x < 0 || y < 0 ? undefined : table.at(table.n[0] + Math.floor(map.top + y), table.k[0] + Math.floor(map.left + x));
}

/** One finger or the mouse drags, and two fingers or Ctrl with the wheel zoom. `choose` gets a clicked cell. */
function handleMap(choose) {
  const picture = byId("picture"), pressed = new Map();
  let travelled = 0;
  picture.onpointerdown = event => {
    travelled = pressed.size ? Infinity : 0;
    pressed.set(event.pointerId, pointOf(event));
    picture.setPointerCapture(event.pointerId);
  };
  picture.onpointerup = picture.onpointercancel = event => pressed.delete(event.pointerId);
  picture.onpointerleave = () => { byId("pointer").value = ""; };
  picture.onpointermove = event => {
    const before = pressed.get(event.pointerId), now = pointOf(event), cell = cellUnder(event);
    byId("pointer").value = cell ? `${cell.n}, ${cell.k}: ${marked(cell)}` : "";
    if (!before) return;
    const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const other = [...pressed.values()].find(point => point !== before);
    pressed.set(event.pointerId, now);
    travelled += distance(before, now);
    if (other) return zoom(Math.max(distance(now, other), 1) / Math.max(distance(before, other), 1), other);
    if (map.scale <= map.whole) return;
    map.left -= (now[0] - before[0]) / map.scale;
    map.top -= (now[1] - before[1]) / map.scale;
    draw();
  };
  picture.onclick = event => {
    const cell = cellUnder(event);
    if (cell && travelled < DRAG_PIXELS) choose(cell);
  };
  picture.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return;  // the wheel alone scrolls the page
    event.preventDefault();
    zoom(2 ** (-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 50, 0.5)), pointOf(event));
  }, {passive: false});
  byId("zoom-in").onclick = () => zoom(2);
  byId("zoom-out").onclick = () => zoom(1 / 2);
  byId("zoom-all").onclick = () => zoom(0);
  onresize = () => { measure(); draw(); };
}
