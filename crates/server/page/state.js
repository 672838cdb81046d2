// The state of the page is its address, and nothing else.

import { equals } from "./syntax.js";

/** @typedef {Record<string, string | string[] | null>} Changes */

/** The start of the parameters that hold the ticked values of a filter. */
export const FILTER = "is.";
/** The starts of those that hold the ends of a range, each with its comparison. */
export const ENDS = { "from.": ">=", "to.": "<=" };
/** The start of those that hold a row of a frequency table. */
export const HAVING = "having.";
/** These need no new search. */
export const BESIDE = ["open", "at", "layout", "padding", "speed", "autoplay", "values"];
/** These change what is shown of a result, and not the result. */
const VIEWING = [...BESIDE, "page", "tags", "context", "column", "collection", "code"];

export const state = () => new URLSearchParams(location.search);

/** @param {string} start */
export const namesFrom = (start) => [...new Set(state().keys())].filter((name) => name.startsWith(start));

/**
 * The address after these changes. An empty text or null removes a parameter; a list is kept as it is.
 * @param {Changes} changes
 */
export function addressWith(changes) {
  const next = state();
  const has = (/** @type {string} */ name) => name in changes;
  if (Object.keys(changes).some((name) => !VIEWING.includes(name))) next.delete("page");
  if (has("q") || has("view")) for (const name of [...namesFrom(HAVING), "sort"]) next.delete(name);
  if (has("view")) for (const name of ["by", "and", "window"]) next.delete(name);
  if (["by", "and", "compare", "group", "subgroup"].some(has)) next.delete("sort");
  if (has("group")) next.delete("bins");
  if (has("collection")) next.delete("code");
  if (has("collection") || has("code")) next.delete("values");
  for (const [name, value] of Object.entries(changes)) {
    next.delete(name);
    for (const item of Array.isArray(value) ? value : value ? [value] : []) next.append(name, item);
  }
  return next.size ? `?${next}` : location.pathname;
}

/**
 * @param {Changes} changes
 * @param {boolean} [isStep] Whether the browser's Back button is to undo it.
 */
export function go(changes, isStep = true) {
  const address = new URL(addressWith(changes), location.href);
  if (address.href !== location.href) history[isStep ? "pushState" : "replaceState"](null, "", address);
  const isBeside = Object.keys(changes).every((name) => BESIDE.includes(name));
  dispatchEvent(new CustomEvent("statechange", { detail: { isBeside } }));
}

/**
 * The attributes of a link that changes the state, and can also be opened in another tab.
 * @param {Changes} changes
 */
export function linkTo(changes) {
  /** @param {Event} event */
  const click = (event) => {
    if (event instanceof MouseEvent && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    go(changes);
  };
  return { href: addressWith(changes), click };
}

/**
 * The filters and the written condition as one condition.
 * @param {string} [except] The key whose ticks are left out.
 */
export function subcorpus(except) {
  const keys = namesFrom(FILTER).map((name) => name.slice(FILTER.length));
  const anyOf = (/** @type {string} */ key) =>
    state()
      .getAll(FILTER + key)
      .map((value) => equals(key, value))
      .join(" | ");
  const written = state()
    .get("where")
    ?.trim()
    .replace(/^\[(.*)\]$/s, "$1");
  const ends = Object.entries(ENDS).flatMap(([start, comparison]) =>
    namesFrom(start).map((name) => name.slice(start.length) + comparison + state().get(name)),
  );
  const parts = [written, ...ends, ...keys.filter((key) => key !== except).map(anyOf)].filter(Boolean);
  return parts.length > 1 ? parts.map((part) => `(${part})`).join(" & ") : (parts[0] ?? null);
}

/**
 * @param {string[]} names
 * @returns {import("./api.js").Parameters}
 */
export const picked = (names) => Object.fromEntries(names.map((name) => [name, state().get(name)]));

/** The parameters that decide the hits. */
export const question = () => ({
  ...picked(["scope", "skip", "strategy", ...namesFrom("list.")]),
  q: state().get("q"),
  where: subcorpus(),
});

export function paging() {
  const [size, page] = ["size", "page"].map((name) => Math.max(0, Math.floor(Number(state().get(name)))));
  const limit = Math.min(size || 50, 200);
  return { limit, offset: ((page || 1) - 1) * limit };
}

/** The seconds that are played on each side of a hit, as most times of words are estimates. */
export function padding() {
  const seconds = Number(state().get("padding") || NaN);
  return seconds >= 0 ? seconds : 0.5;
}

/** The parameters that decide the lines of the concordance and their order. */
export function listing() {
  const [sort, attribute] = [state().get("sort"), state().get("sortby")];
  const isOfWords = attribute && ["left", "match", "right"].includes(sort ?? "");
  return {
    ...question(),
    ...picked(["context", "sample", "seed", ...namesFrom(HAVING)]),
    sort: isOfWords ? `${sort}:${attribute}` : sort,
  };
}
