// Makes and finds elements. Text only ever becomes text nodes, never markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | false | undefined | EventListener>} [attributes] A function listens to that event.
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (typeof value === "string") element.setAttribute(name, value);
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) throw new TypeError(`the page has no #${id}`);
  return /** @type {Kind} */ (element);
}

/**
 * Keeps the keyboard's focus on the element with the same `data-key`.
 * @param {HTMLElement} parent
 * @param {Node[]} children
 */
export function refill(parent, children) {
  const key = parent.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
  parent.replaceChildren(...children);
  const successor = key && parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
}

/** @param {string} value @param {string} [label] */
export const option = (value, label = value) => make("option", { value }, label);

/** A button that looks like a link. @param {string} label @param {() => unknown} click */
export const action = (label, click) => make("button", { class: "plain link", click, "data-key": label }, label);

/**
 * @param {string} label
 * @param {(Node | string)[]} headings A text is the heading of a column of texts.
 * @param {HTMLElement[]} rows
 * @param {string} [look]
 */
export function tableOf(label, headings, rows, look) {
  const cells = headings.map((one) => (typeof one === "string" ? make("th", { scope: "col" }, one) : one));
  const parts = [make("thead", {}, make("tr", {}, ...cells)), make("tbody", {}, ...rows)];
  return make("table", { class: look, "aria-label": label }, ...parts);
}

/** Lets a wide table scroll, also by the keyboard. @param {HTMLElement} table */
export const scrolling = (table) => make("div", { class: "scrolling", tabindex: "0" }, table);

/** @param {number} number @param {number} [decimals] */
export const grouped = (number, decimals = 0) =>
  number.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

/** @param {number} count @param {string} thing */
export const counted = (count, thing) => `${grouped(count)} ${thing}${count === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function clock(seconds) {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const padded = (/** @type {number} */ number) => String(number).padStart(2, "0");
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(rest)}`;
}

const RIGHT_TO_LEFT = /[\p{sc=Arab}\p{sc=Hebr}\p{sc=Syrc}\p{sc=Thaa}\p{sc=Nkoo}\p{sc=Adlm}\p{sc=Rohg}\p{sc=Mand}]/u;

/**
 * By most words, where `dir="auto"` would go by the first.
 * @param {import("./api.js").Token[]} tokens
 */
export function directionOf(tokens) {
  const words = tokens.filter((token) => token.kind === "word");
  return words.filter((word) => RIGHT_TO_LEFT.test(word.text)).length * 2 > words.length ? "rtl" : "ltr";
}

/**
 * A click on a row counts, unless it was meant for a control or has selected text.
 * @param {Event} event
 */
export const isPlainClick = (event) =>
  !(event.target instanceof Element && event.target.closest("a, button, input, select, label")) &&
  !getSelection()?.toString();
