// Tokens and contributions as elements.

import { clock, directionOf, make } from "./dom.js";

/** @typedef {import("./api.js").Token} Token @typedef {import("./api.js").Span} Span */

/** @param {Token} token @param {boolean} hasTags Whether lemma and tag stand under it. */
export function tokenElement({ text, kind, role, norm, lemma, pos }, hasTags) {
  const isEvent = kind !== "word" && kind !== "pc";
  const names = ["token", role === "partner" && "partner", isEvent && "event"].filter(Boolean).join(" ");
  const title = [norm !== text && norm, lemma, pos].filter(Boolean).join(" · ") || undefined;
  const shown = kind === "span" ? `‹${text}›` : text;
  const tags = hasTags && (lemma || pos) ? [lemma, pos].map((value) => make("small", {}, value ?? "\u00a0")) : [];
  return make(role === "match" ? "mark" : "span", { class: names, title, dir: isEvent && "auto" }, shown, ...tags);
}

/**
 * Stretches that are spoken in overlap get brackets.
 * @param {Token[]} tokens
 * @param {Span[]} overlaps
 * @param {(token: Token) => HTMLElement} element
 */
function speech(tokens, overlaps, element) {
  const text = make("p", { dir: directionOf(tokens) });
  /** @type {HTMLElement} */
  let parent = text;
  for (const token of tokens) {
    if (overlaps.some(({ from }) => from === token.position))
      parent = text.appendChild(make("span", { class: "overlap" }));
    parent.append(element(token));
    if (overlaps.some(({ to }) => to === token.position)) parent = text;
    parent.append(" ");
  }
  return text;
}

/**
 * A row for each layer with values. A span over a part of the contribution tells its words on hover.
 * @param {Token[]} tokens
 * @param {Span[]} spans
 */
function annotations(tokens, spans) {
  const valued = spans.filter((span) => span.value);
  /** @param {Span} span */
  const value = ({ from, to, value, attributes }) => {
    const covered = tokens.filter(({ position }) => position >= from && position <= to);
    return make("bdi", { title: covered.map((token) => token.text).join(" "), lang: attributes.lang }, value);
  };
  /** @param {string} layer */
  const row = (layer) => {
    const own = valued.filter((span) => span.layer === layer).flatMap((span) => [value(span), " "]);
    return make("p", { class: "layer" }, make("b", {}, layer), ...own);
  };
  return [...new Set(valued.map((span) => span.layer))].map(row);
}

/** @param {number | undefined} start @param {boolean} isPlayable */
export function timeElement(start, isPlayable) {
  const time = start === undefined ? "" : clock(start);
  const play = { class: "time plain link", "data-start": String(start), "aria-label": `Play from ${time}` };
  return time && isPlayable ? make("button", play, time) : make("span", { class: "time" }, time);
}

/** A label may wrap at its spaces, and nowhere else. @param {string | null} label */
export function speakerElement(label) {
  const parts = (label ?? "").split(/( )/).map((part) => (part === " " ? part : make("span", {}, part)));
  return make("bdi", { class: "speaker" }, ...parts);
}

/**
 * @param {import("./api.js").Contribution} contribution
 * @param {Span[]} allSpans
 * @param {(token: Token) => HTMLElement} element
 * @param {boolean} isPlayable
 */
export function contributionElement({ speaker, tokens }, allSpans, element, isPlayable) {
  const [first, last] = [tokens[0].position, tokens[tokens.length - 1].position];
  const spans = allSpans.filter(({ from }) => from >= first && from <= last);
  const overlaps = spans.filter(({ layer }) => layer === "overlap");
  return make(
    "li",
    {},
    timeElement(tokens.find((token) => token.start !== undefined)?.start, isPlayable),
    speakerElement(speaker),
    make("div", {}, speech(tokens, overlaps, element), ...annotations(tokens, spans)),
  );
}
