// Ticking, dropping and coding lines into a collection. A line shows only what the server has stored.

import { ask, post } from "./api.js";
import { showTray } from "./controls.js";
import { action, byId, counted, grouped, make, option, refill, scrolling, tableOf } from "./dom.js";
import { allLines, commands, move } from "./lines.js";
import { clearError, noteElement, report, tell } from "./messages.js";
import { ENDS, FILTER, go, linkTo, listing, namesFrom, state } from "./state.js";

/** @typedef {import("./lines.js").Line} Line @typedef {import("./api.js").Collected} Collected */

/** @type {import("./api.js").Corpus} */
let corpus;
/** Changes are sent one after the other, in the order of the keys. @type {Promise<unknown>} */
let queue = Promise.resolve();
let waiting = 0;
/** The hits that "Keep all" would add. */
let listed = 0;

/** The name of the collection that the lines go into, if there is one. */
export const collectionName = () => (corpus.writable && state().get("collection")) || null;
const collection = () => corpus.collections.find(({ name }) => name === state().get("collection"));

/** The code that the lines get, spelled as the server stores it. */
function codeName() {
  const known = Object.keys(collection()?.codes ?? {});
  const words = (state().get("code") ?? "").normalize().split(/[^\p{Alphabetic}\p{N}_-]/u);
  const typed = words.flatMap((word) => word.replace(/^[_-]+|[_-]+$/g, "") || []).join("_");
  return known.find((name) => !typed || name.toLowerCase() === typed.toLowerCase()) ?? (typed || "code");
}

/** The keys of its codes, as columns of an export. */
export const codeColumns = () => Object.keys(collection()?.codes ?? {}).map((code) => `${collection()?.name}.${code}`);

/** Those that were typed come first, so that their keys stay the same. */
function codeValues() {
  const codes = collection()?.codes ?? {};
  const used = Object.hasOwn(codes, codeName()) ? Object.keys(codes[codeName()]) : [];
  return [...new Set([...state().getAll("values"), ...used])];
}

/** @param {Collected} collected @param {string} code */
const valueOf = ({ codes }, code) => (Object.hasOwn(codes, code) ? codes[code] : "");

/** @param {() => Promise<unknown>} change */
function enqueue(change) {
  waiting++;
  const isLast = () => --waiting === 0;
  queue = queue
    .then(change)
    .catch(report)
    .then(() => (isLast() ? refresh() : undefined))
    .catch(report);
}

/** A search must see the changes before it. */
export const untilStored = () => queue;

async function refresh() {
  corpus.collections = (await ask("collections", {})).collections;
  showCollection();
}

/**
 * @param {Line} line
 * @param {(collected: Collected) => {action: "keep" | "drop" | "delete", value?: string} | undefined} decide
 */
function edit(line, decide) {
  const [{ collected }, name, code] = [line.hit, collectionName(), codeName()];
  if (!collected || !name) return;
  enqueue(async () => {
    try {
      const { action, value } = decide(collected) ?? {};
      if (!action) return;
      await post("collect", { collection: name, hit: collected.hit, action, [`code.${code}`]: value });
      collected.status = /** @type {const} */ ({ keep: "kept", drop: "dropped", delete: null })[action];
      const codes = Object.entries({ ...collected.codes, ...(value !== undefined && { [code]: value }) });
      collected.codes = action === "delete" ? {} : Object.fromEntries(codes.filter(([, value]) => value));
      clearError();
    } finally {
      showLine(line);
    }
  });
}

/** @param {Collected} collected */
const hasCodes = ({ codes }) => Object.keys(codes).length > 0;

/** @param {Line} line */
const toggleTick = (line) =>
  edit(line, (collected) => {
    if (collected.status !== "kept") return { action: "keep" };
    const isMeant = !hasCodes(collected) || confirm("Take this line out of the collection, and delete its codes?");
    return isMeant ? { action: "delete" } : undefined;
  });

/** @param {Line} line */
const toggleDrop = (line) =>
  edit(line, (collected) => ({
    action: collected.status !== "dropped" ? "drop" : hasCodes(collected) ? "keep" : "delete",
  }));

/** @param {Line} line @param {string} value */
function code(line, value) {
  // A value keeps its key also when no line has it any more.
  if (String(state().getAll("values")) !== String(codeValues())) go({ values: codeValues() }, false);
  edit(line, ({ status }) =>
    value || status ? { action: value || status === "kept" ? "keep" : "drop", value } : undefined,
  );
}

/** The controls of a line, for its row and for the open transcript. @param {Line} line */
export function codingControls(line) {
  const { collected, match } = line.hit;
  if (!collected) return [];
  const [words, own] = [match.slice(0, 60), valueOf(collected, codeName())];
  const tick = make("input", {
    type: "checkbox",
    "aria-label": `Keep ${words}`,
    title: "Keep (X)",
    "data-key": "tick",
  });
  tick.checked = collected.status === "kept";
  tick.addEventListener("change", () => toggleTick(line));
  const isDropped = String(collected.status === "dropped");
  const look = { class: "drop", "aria-label": `Drop ${words}`, title: "Drop (D)", "aria-pressed": isDropped };
  const drop = make("button", { ...look, "data-key": "drop", click: () => toggleDrop(line) }, "×");
  const values = [...new Set(["", ...codeValues(), own])].map((value) => option(value, value || "–"));
  const list = make("select", { "aria-label": `${codeName()} of ${words}`, "data-key": "code" }, ...values);
  list.value = own;
  list.addEventListener("change", () => code(line, list.value));
  return values.length > 1 ? [tick, drop, list] : [tick, drop];
}

/** @param {Line} line */
function showLine(line) {
  const cell = line.row.querySelector("td.coding > div");
  if (cell instanceof HTMLElement) refill(cell, codingControls(line));
  line.row.classList.toggle("dropped", line.hit.collected?.status === "dropped");
  dispatchEvent(new Event("codingchange"));
}

/** @param {import("./api.js").Edit} edit */
function showEdit({ message, notes, unused = [] }) {
  tell(message);
  byId("collection-report").replaceChildren(...[...notes, ...unused].map(noteElement));
  go({ page: state().get("page") }, false);
}

async function showLost() {
  const { total, items } = await ask("collection", { collection: state().get("collection"), item: "lost", limit: 200 });
  const rows = items.map(({ transcript, left, match, right, codes, cause }) => {
    const coded = Object.entries(codes).map((pair) => pair.join(": "));
    const cells = [[transcript], [`${left} `, make("b", {}, match), ` ${right}`], [coded.join(", ")], [cause]];
    return make("tr", {}, ...cells.map((parts) => make("td", { dir: "auto" }, ...parts)));
  });
  byId("collection-report").replaceChildren(
    noteElement(`These are kept with their codes, but are in no count${total > 200 ? " (the first 200)" : ""}.`),
    scrolling(tableOf("Lost items", ["Transcript", "Words", "Codes", "Why"], rows, "list")),
  );
}

function importer() {
  const chooser = make("input", { type: "file", accept: ".xlsx,.csv,.tsv,.txt", hidden: "" });
  chooser.addEventListener("change", () => {
    const [file, name] = [chooser.files?.[0], collectionName()];
    if (file) enqueue(() => post("import", { collection: name }, file).then(showEdit));
  });
  return make(
    "span",
    {},
    action("Import a coded table", () => chooser.click()),
    chooser,
  );
}

/** What the collection holds, and what can be done with it. */
function summary() {
  const [name, own] = [state().get("collection"), collection()];
  if (!name)
    return [make("p", { class: "faint" }, "Give a new name or choose one, and then tick, drop or code the lines.")];
  if (own?.error) return [noteElement(own.error)];
  // A collection is shown whole, whatever narrowed the search that it came from.
  const narrowing = [FILTER, ...Object.keys(ENDS)].flatMap(namesFrom).concat("where", "sample", "skip");
  const whole = { ...Object.fromEntries(narrowing.map((name) => [name, null])), q: `<${name}/>` };
  const key = `${name}.${codeName()}`;
  const addAll = () => enqueue(() => post("collect", { ...listing(), collection: name }).then(showEdit));
  const parts = [
    make("b", {}, `${grouped(own?.items ?? 0)} kept, ${grouped(own?.dropped ?? 0)} dropped`),
    own?.lost && action(`${grouped(own.lost)} lost`, () => showLost().catch(report)),
    corpus.writable && listed && action(`Keep all ${counted(listed, "hit")}`, addAll),
    own?.items && make("a", linkTo(whole), "Show the collection"),
    codeColumns().includes(key) && make("a", linkTo({ ...whole, view: "freq", by: key }), "Count the codes"),
    corpus.writable && importer(),
  ];
  return parts.filter((part) => part instanceof Node);
}

/** @param {number} [hits] Those of a new search. */
export function showCollection(hits = listed) {
  listed = hits;
  byId("collect").hidden = !corpus.writable && !corpus.collections.length;
  byId("collection-names").replaceChildren(...corpus.collections.map(({ name }) => option(name)));
  byId("code-names").replaceChildren(...Object.keys(collection()?.codes ?? {}).map((name) => option(name)));
  byId("code", HTMLInputElement).placeholder = codeName();
  for (const field of document.querySelectorAll("[data-needs-collection]"))
    field.toggleAttribute("hidden", !collectionName());
  const values = byId("code-values", HTMLInputElement);
  if (document.activeElement !== values) values.value = codeValues().join(", ");
  refill(byId("collection"), summary());
  showShortcuts();
}

export const showCodes = () => allLines().forEach(showLine);

function showShortcuts() {
  const values = collectionName() ? codeValues().slice(0, 9) : [];
  const keys = [
    ["↑ ↓", "move"],
    ...(corpus.timed ? [["Space", "play"]] : []),
    ["Enter", "open"],
    ["C", "copy"],
    ...(collectionName()
      ? [
          ["X", "keep"],
          ["D", "drop"],
        ]
      : []),
    ...values.map((value, index) => [String(index + 1), value]),
    ...(values.length ? [["0", "no value"]] : []),
  ];
  const hints = keys.map(([key, meaning]) => make("span", {}, make("kbd", {}, key), " ", make("bdi", {}, meaning)));
  byId("shortcuts").replaceChildren(...hints);
  byId("shortcuts").classList.toggle("pinned", Boolean(collectionName()));
}

/** @param {import("./api.js").Corpus} opened */
export function startCollecting(opened) {
  corpus = opened;
  showTray("collect", state().has("collection"));
  /** A decision by key leads on to the next line. @param {(line: Line) => void} decide */
  const andOn = (decide) => (/** @type {Line} */ line) => {
    if (!line.hit.collected) return;
    decide(line);
    move(1);
  };
  commands
    .set("x", andOn(toggleTick))
    .set("d", andOn(toggleDrop))
    .set("0", (line) => code(line, ""));
  for (let index = 0; index < 9; index++) {
    const choose = andOn((line) => code(line, codeValues()[index]));
    commands.set(String(index + 1), (line) => index < codeValues().length && choose(line));
  }
  const values = byId("code-values", HTMLInputElement);
  values.addEventListener("change", () => {
    go({ values: values.value.split(",").flatMap((value) => value.trim() || []) }, false);
    showCollection();
    showCodes();
  });
  addEventListener("beforeunload", (event) => waiting > 0 && event.preventDefault());
}
