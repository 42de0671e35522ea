"use strict";
const byId = (id) => document.getElementById(id);
const grid = byId("grid");
const { answers, shown } = unseal(grid.dataset.sealed, grid.dataset.key);
const alphabet = new Set(answers);
const isLatin = answers.some((answer) => /[A-Z]/.test(answer));
const storageKey = `crossfill-${grid.dataset.key}`;

const cells = new Map(); // by index
for (const field of grid.querySelectorAll("input")) {
  const index = Number(field.dataset.cell);
  const [row, column] = field.dataset.at.split(",").map(Number);
  cells.set(index, { field, index, row, column, text: "", mark: "", slots: [] });
}
const slots = [...document.querySelectorAll("#clues li")].map((item) => ({
  item,
  across: item.dataset.slot.endsWith("A"),
  name: `${item.firstChild.textContent} ${item.closest("section").querySelector("h2").textContent}`,
  clue: item.lastChild.textContent,
  cells: item.dataset.cells.split(" ").map((index) => cells.get(Number(index))),
}));
for (const slot of slots) for (const cell of slot.cells) cell.slots.push(slot);

let cursor = slots[0]?.cells[0] ?? cells.values().next().value;
let across = true;
let inRebus = false; // letters then gather in one cell
let lastTyped = null;
let hasStarted = false; // until then, a click on the first cell must not turn the cursor

function unseal(sealed, key) {
  const bytes = key.match(/../g).map((pair) => parseInt(pair, 16));
  const codes = [...atob(sealed)].map((sign, at) => sign.charCodeAt(0) ^ bytes[at % bytes.length]);
  return JSON.parse(new TextDecoder().decode(Uint8Array.from(codes)));
}

const currentSlot = () => cursor.slots.find((slot) => slot.across === across) ?? cursor.slots[0];

// As is usual, the first letter of a rebus will do.
function isRight({ index, text }) {
  const answer = answers[index];
  return !answer || text === answer || (/^[A-Z]{2,}$/.test(answer) && text === answer[0]);
}

// A typed letter as the grid spells it: in capitals, and without an accent that no answer has.
function spelled(letter) {
  const katakana = letter.replace(/[ぁ-ゖ]/, (kana) => String.fromCharCode(kana.charCodeAt(0) + 96));
  const large = "アイウエオツヤユヨワ"["ァィゥェォッャュョヮ".indexOf(katakana)] ?? katakana;
  const medial = "כמנפצ"["ךםןףץ".indexOf(letter)] ?? large;
  const capital = medial.toLocaleUpperCase(document.documentElement.lang);
  const bare = capital.normalize("NFD").replace(/\p{M}/gu, "");
  return [capital, letter, bare].find((one) => alphabet.has(one)) ?? capital;
}

function show() {
  const slot = currentSlot();
  for (const cell of cells.values()) {
    const { classList, style } = cell.field.parentNode;
    classList.toggle("cursor", cell === cursor);
    classList.toggle("in-word", cell.slots.includes(slot));
    for (const mark of ["wrong", "revealed"]) classList.toggle(mark, cell.mark === mark);
    style.setProperty("--letters", Math.max(1, cell.text.length * 0.5));
    cell.field.value = cell.text;
    cell.field.tabIndex = cell === cursor ? 0 : -1;
    cell.field.setAttribute("aria-invalid", cell.mark === "wrong");
    cell.field.setAttribute("aria-label", label(cell));
  }
  for (const one of slots) {
    one.item.classList.toggle("in-word", one === slot);
    one.item.classList.toggle("full", one.cells.every((cell) => cell.text));
  }
  if (slot) {
    byId("current").textContent = `${slot.name}: ${slot.clue}`;
    slot.item.parentNode.scrollTop = slot.item.offsetTop - slot.item.parentNode.clientHeight / 2;
  }
  byId("rebus")?.setAttribute("aria-pressed", inRebus);
  const isSolved = [...cells.values()].every((cell) => cell.text && isRight(cell));
  document.body.classList.toggle("solved", isSolved);
  byId("status").textContent = isSolved ? byId("status").dataset.solved : "";
  save();
}

function label(cell) {
  const slot = cell.slots.find((one) => one.across === across) ?? cell.slots[0];
  const circle = cell.field.parentNode.classList.contains("circle") ? " ◯" : "";
  if (!slot) return `${cell.row + 1}, ${cell.column + 1}${circle}`;
  return `${slot.name}: ${slot.clue}, ${slot.cells.indexOf(cell) + 1}/${slot.cells.length}${circle}`;
}

function save() {
  const state = [...cells.values()].map(({ text, mark }) => [text, mark]);
  try {
    localStorage.setItem(storageKey, JSON.stringify(state));
  } catch {
    // A private window keeps nothing, and the puzzle works all the same.
  }
}

function restore() {
  try {
    const state = JSON.parse(localStorage.getItem(storageKey)) ?? [];
    [...cells.values()].forEach((cell, at) => ([cell.text, cell.mark] = state[at] ?? ["", ""]));
  } catch {
    // As in `save`.
  }
  for (const index of shown) if (cells.has(index)) reveal(cells.get(index));
}

function moveTo(cell) {
  if (cell !== cursor) inRebus = false;
  cursor = cell;
  hasStarted = true;
  show();
  cell.field.focus();
  cell.field.setSelectionRange(cell.text.length, cell.text.length);
}

function enter(slot) {
  across = slot.across;
  moveTo(slot.cells.find((cell) => !cell.text) ?? slot.cells[0]);
}

function nextSlot(step) {
  if (slots.length) enter(slots.at((slots.indexOf(currentSlot()) + step) % slots.length));
}

function along(step) {
  const inSlot = currentSlot()?.cells ?? [];
  return inSlot[inSlot.indexOf(cursor) + step] ?? cursor;
}

function write(cell, text) {
  if (cell.mark !== "revealed") Object.assign(cell, { text, mark: "" });
}

function reveal(cell) {
  if (answers[cell.index]) Object.assign(cell, { text: answers[cell.index], mark: "revealed" });
}

function type(text) {
  for (const letter of text.normalize("NFC")) {
    if (letter === " ") across = !currentSlot()?.across;
    else if (/\p{M}/u.test(letter) && lastTyped) write(lastTyped, lastTyped.text + letter);
    else if (/[\p{L}\p{N}]/u.test(letter)) {
      write(cursor, (inRebus ? cursor.text : "") + spelled(letter));
      lastTyped = cursor;
      if (!inRebus) cursor = along(1);
    }
  }
  moveTo(cursor);
}

function erase() {
  if (!cursor.text || cursor.mark === "revealed") cursor = along(-1);
  write(cursor, inRebus ? cursor.text.slice(0, -1) : "");
  moveTo(cursor);
}

// An arrow first turns the cursor, if it points the other way, and then moves it over any blocks.
function arrow(down, right) {
  const wanted = down === 0;
  const turns = currentSlot()?.across !== wanted && cursor.slots.length > 1;
  across = wanted;
  const distance = (cell) => (cell.row - cursor.row) * down + (cell.column - cursor.column) * right;
  const isInLine = (cell) => (wanted ? cell.row === cursor.row : cell.column === cursor.column);
  const ahead = [...cells.values()].filter((cell) => isInLine(cell) && distance(cell) > 0);
  moveTo(turns ? cursor : (ahead.sort((a, b) => distance(a) - distance(b))[0] ?? cursor));
}

function toggleRebus() {
  inRebus = !inRebus;
  if (inRebus) write(cursor, "");
  moveTo(inRebus ? cursor : along(1));
}

const keys = {
  ArrowLeft: () => arrow(0, -1),
  ArrowRight: () => arrow(0, 1),
  ArrowUp: () => arrow(-1, 0),
  ArrowDown: () => arrow(1, 0),
  Backspace: erase,
  Delete: () => (write(cursor, ""), show()),
  Home: () => moveTo(currentSlot()?.cells[0] ?? cursor),
  End: () => moveTo(currentSlot()?.cells.at(-1) ?? cursor),
  Tab: (event) => nextSlot(event.shiftKey ? -1 : 1),
  Enter: () => (inRebus ? toggleRebus() : nextSlot(1)),
  Insert: toggleRebus,
  // Tab stays in the grid, so Escape is the keyboard's way out of it, unless it starts a rebus.
  Escape: (event) => (byId("rebus") && !event.shiftKey ? toggleRebus() : byId("check").focus()),
};

grid.addEventListener("keydown", (event) => {
  if (!keys[event.key] || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  keys[event.key](event);
});

// A phone's keyboard names no keys, so letters are taken from what happens to the field.
function takeInput({ target, data, inputType }) {
  if (inputType?.startsWith("delete")) return erase();
  const { value } = target;
  const added = value.startsWith(cursor.text) ? value.slice(cursor.text.length) : "";
  type(added || data || value);
}
grid.addEventListener("input", (event) => {
  // Kana and accents take several keys, but some phones "compose" even a plain letter.
  const isPlain = isLatin && /^[A-Za-z]+$/.test(event.data ?? "");
  if (!event.isComposing || isPlain) takeInput(event);
});
grid.addEventListener("compositionend", (event) => {
  if (event.target === cursor.field && event.target.value !== cursor.text) takeInput(event);
});

grid.addEventListener("mousedown", (event) => {
  const field = event.target.closest(".cell")?.querySelector("input");
  if (!field) return;
  event.preventDefault();
  if (hasStarted && field === cursor.field) across = !currentSlot()?.across;
  moveTo(cells.get(Number(field.dataset.cell)));
});
grid.addEventListener("focusin", ({ target }) => {
  if (target !== cursor.field) moveTo(cells.get(Number(target.dataset.cell)));
});

const actions = {
  previous: () => nextSlot(-1),
  next: () => nextSlot(1),
  rebus: toggleRebus,
  check() {
    for (const cell of cells.values()) if (cell.text && !isRight(cell)) cell.mark = "wrong";
    moveTo(cursor);
  },
  reveal() {
    for (const cell of currentSlot()?.cells ?? [cursor]) reveal(cell);
    moveTo(cursor);
  },
  clear() {
    if (!confirm(`${byId("clear").textContent}?`)) return;
    for (const cell of cells.values()) Object.assign(cell, { text: "", mark: "" });
    save();
    restore();
    show();
  },
};
for (const [id, action] of Object.entries(actions)) byId(id)?.addEventListener("click", action);
for (const slot of slots) slot.item.addEventListener("click", () => enter(slot));

restore();
show();
if (matchMedia("(pointer: fine)").matches) cursor.field.focus({ preventScroll: true });
