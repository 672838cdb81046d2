// Keeps the controls and the state alike.

import { byId, grouped, make, option, refill } from "./dom.js";
import { BESIDE, ENDS, FILTER, HAVING, go, namesFrom, paging, state } from "./state.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

const controls = /** @type {Control[]} */ ([...document.querySelectorAll("[data-state]")]);
const tabs = [...byId("tabs").querySelectorAll("button")];
const query = byId("query", HTMLInputElement);

/** @param {Control} control @returns {control is HTMLInputElement & {type: "checkbox"}} */
const isCheckbox = (control) => control.type === "checkbox";

/** What is typed counts, even if it has not been searched for yet. @returns {import("./state.js").Changes} */
const typed = () => (query.value.trim() === (state().get("q") ?? "") ? {} : { q: query.value.trim() });

/** @param {number} step */
function turnPage(step) {
  const { limit, offset } = paging();
  const page = offset / limit + 1 + step;
  go({ page: page > 1 ? String(page) : null });
  byId("results").focus({ preventScroll: true });
  if (byId("results").getBoundingClientRect().top < 0) byId("results").scrollIntoView();
}

/** Opens or closes the further controls behind a button. @param {string} opener @param {boolean} isOpen */
export function showTray(opener, isOpen) {
  byId(opener).ariaExpanded = String(isOpen);
  byId(byId(opener).getAttribute("aria-controls") ?? "").hidden = !isOpen;
}

export function listenToControls() {
  byId("search").addEventListener("submit", () => {
    for (const id of ["examples-drawer", "reference-drawer"]) byId(id, HTMLDetailsElement).open = false;
    go({ page: null, ...typed() });
  });
  for (const control of controls) {
    control.addEventListener("change", () => {
      const value = isCheckbox(control) ? (control.checked ? "on" : "") : control.value;
      const name = control.dataset.state ?? "";
      go({ ...(BESIDE.includes(name) ? {} : typed()), [name]: value.trim() });
    });
  }
  for (const tab of tabs) tab.addEventListener("click", () => go({ ...typed(), view: tab.value }));
  byId("tabs").addEventListener("keydown", (event) => {
    const here = tabs.findIndex((tab) => tab === document.activeElement);
    const next = { ArrowRight: here + 1, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    tabs.at(next % tabs.length)?.focus();
    tabs.at(next % tabs.length)?.click();
  });
  for (const opener of document.querySelectorAll(".opener")) {
    opener.addEventListener("click", () => showTray(opener.id, opener.ariaExpanded !== "true"));
  }
  byId("previous").addEventListener("click", () => turnPage(-1));
  byId("next").addEventListener("click", () => turnPage(1));
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || (event.target instanceof Element && event.target.matches("input, textarea, select")))
      return;
    event.preventDefault();
    query.focus();
  });
}

export function showSettings() {
  for (const control of controls) {
    const value = state().get(control.dataset.state ?? "") ?? "";
    // An address may have been written by hand.
    const isNew = control instanceof HTMLSelectElement && ![...control.options].some((known) => known.value === value);
    if (isNew && !control.closest("label")?.hidden) control.append(option(value));
    if (isCheckbox(control)) control.checked = Boolean(value);
    else control.value = value;
  }
}

/** @param {string} view */
export function showControls(view) {
  if (query.value.trim() !== (state().get("q") ?? "")) query.value = state().get("q") ?? "";
  showSettings();
  byId("main").dataset.view = view;
  for (const tab of tabs) {
    tab.ariaSelected = String(tab.id === `tab-${view}`);
    tab.tabIndex = tab.id === `tab-${view}` ? 0 : -1;
  }
  byId("panel").setAttribute("aria-labelledby", `tab-${view}`);
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-views]"))) {
    // There is nothing to set about lines before there is a query.
    part.hidden = !part.dataset.views?.split(" ").includes(view) || (view === "hits" && !state().has("q"));
  }
  byId("seed").hidden = !state().has("sample");
  const options = ["scope", "skip", "strategy", "list.list"].filter((name) => state().has(name)).length;
  byId("options-summary").textContent = options ? `Options (${options} set)` : "Options";
  showChosen();
}

/** Whatever narrows the result stands above it, since the filters may be folded away. */
function showChosen() {
  const names = [...[FILTER, ...Object.keys(ENDS), HAVING].flatMap(namesFrom), "where", "column"];
  /** @param {string} name @param {string} value */
  const chip = (name, value) => {
    const [start] = name.split(".");
    const relation = start === "from" || start === "to" ? ` ${start}` : ":";
    const key =
      name === "where"
        ? ""
        : name === "column"
          ? "column: "
          : `${name.slice(start.length + 1).split("/")[0]}${relation} `;
    const click = () => {
      go({
        [name]: state()
          .getAll(name)
          .filter((other) => other !== value),
      });
      byId("results").focus({ preventScroll: true });
    };
    const label = `${key}${value || "(none)"}`;
    return make(
      "li",
      { class: start },
      make("button", { click, "aria-label": `Remove ${label}` }, make("bdi", {}, label), " ×"),
    );
  };
  refill(
    byId("chosen"),
    names.flatMap((name) =>
      state()
        .getAll(name)
        .map((value) => chip(name, value)),
    ),
  );
}

/** @param {number} rows On all pages. */
export function showPages(rows) {
  const { limit, offset } = paging();
  byId("pages").hidden = rows <= 10 && offset === 0;
  byId("page-count").textContent = `of ${grouped(Math.max(1, Math.ceil(rows / limit)))}`;
  byId("previous", HTMLButtonElement).disabled = offset === 0;
  byId("next", HTMLButtonElement).disabled = offset + limit >= rows;
}

/**
 * The heading of a column that a click sorts by, and a second click no longer.
 * @param {string} label
 * @param {string} key
 * @param {{class?: string, title?: string, order?: string}} look
 */
export function sortHeading(label, key, { order = "ascending", ...attributes }) {
  const isSorted = state().get("sort") === key;
  const click = () => go({ sort: isSorted ? null : key });
  const button = make("button", { class: "plain", "data-key": `sort ${key}`, click }, label);
  return make("th", { ...attributes, scope: "col", "aria-sort": isSorted && order }, button);
}
