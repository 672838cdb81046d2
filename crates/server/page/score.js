// A transcript as a score: a row for each speaker and tier, where what is said at once stands one above the other.
//
// All rows are first laid along one endless line, on which nothing stands left of what came before it in time. That
// line is then cut into systems, like the staves of music.

import { directionOf, make } from "./dom.js";
import { speakerElement, timeElement } from "./talk.js";

/**
 * @typedef {import("./api.js").Token} Token
 * @typedef {import("./api.js").Transcript} Transcript
 * @typedef {{speaker: string, layer: string, end: number}} Row The speech has no layer. `end` is in pixels.
 * @typedef {{start: number, end: number}} Period
 * @typedef {Period & {row: Row, elements: HTMLElement[], time?: number}} Item What begins at one time in one row.
 * @typedef {{row: Row, element: HTMLElement, x: number, width: number, time?: number}} Piece
 */

/** Seconds by which two times may differ and still be one. */
const INSTANT = 0.0015;

/**
 * The period of each token. Without times, tokens follow each other, and a contribution that opens with an overlap
 * goes under the stretch that it overlaps.
 * @param {Transcript} transcript
 */
function periodsOf({ contributions, spans }) {
  const isTimed = contributions.some(({ tokens }) => tokens.some((token) => token.start !== undefined));
  const overlaps = new Map(spans.filter(({ layer }) => layer === "overlap").map((span) => [span.from, span.to]));
  /** @type {Map<number, Period>} */
  const periods = new Map();
  /** The overlaps of the latest contribution that has some without a partner. @type {Period[]} */
  let unpaired = [];
  let latest = 0;
  for (const { tokens } of contributions) {
    const first = tokens[0].position;
    const partner = !isTimed && overlaps.has(first) ? unpaired.shift() : undefined;
    const paired = partner ? (overlaps.get(first) ?? first) - first + 1 : 0;
    let now = tokens.find((token) => token.start !== undefined)?.start ?? latest;
    for (const [index, token] of tokens.entries()) {
      if (partner && index < paired) {
        const step = (partner.end - partner.start) / paired;
        periods.set(token.position, { start: partner.start + index * step, end: partner.start + (index + 1) * step });
        continue;
      }
      const start = token.start ?? now;
      now = token.end ?? (isTimed ? start : start + 1);
      periods.set(token.position, { start, end: now });
      latest = Math.max(latest, now);
    }
    const own = tokens.slice(paired).flatMap(({ position }) => {
      const [start, end] = [periods.get(position)?.start, periods.get(overlaps.get(position) ?? -1)?.end];
      return start === undefined || end === undefined ? [] : [{ start, end }];
    });
    if (own.length || !partner) unpaired = own;
  }
  return periods;
}

/** @param {Transcript} transcript @param {(token: Token) => HTMLElement} element */
function itemsOf(transcript, element) {
  const periods = periodsOf(transcript);
  /** @type {Map<string, Row>} */
  const rows = new Map();
  /** @param {string} speaker @param {string} layer */
  const rowOf = (speaker, layer) => {
    const name = JSON.stringify([speaker, layer]);
    const row = rows.get(name) ?? { speaker, layer, end: 0 };
    rows.set(name, row);
    return row;
  };
  /** @type {Item[]} */
  const items = [];
  /** @type {Map<number, string>} */
  const speakers = new Map();
  for (const { speaker, tokens } of transcript.contributions) {
    /** @type {Item | undefined} */
    let last;
    for (const token of tokens) {
      const { start, end } = periods.get(token.position) ?? { start: 0, end: 0 };
      speakers.set(token.position, speaker ?? "");
      // What takes no time goes with the word before it, and words keep their order whatever their times.
      if (last && (end - start < INSTANT || start < last.start + INSTANT)) {
        last.elements.push(element(token));
        last.end = Math.max(last.end, end);
      } else {
        last = { row: rowOf(speaker ?? "", ""), start, end, elements: [element(token)], time: token.start };
        items.push(last);
      }
    }
  }
  for (const span of transcript.spans) {
    const [first, last] = [periods.get(span.from), periods.get(span.to)];
    if (!span.value || !first) continue;
    const look = { class: "value", dir: "auto", lang: span.attributes.lang };
    items.push({
      row: rowOf(span.speaker ?? speakers.get(span.from) ?? "", span.layer),
      start: span.start ?? first.start,
      end: span.end ?? last?.end ?? Infinity,
      elements: span.value.split(/\s+/).map((word) => make("span", look, word)),
    });
  }
  const order = [...new Set([...rows.values()].map(({ speaker }) => speaker))];
  return { items, rows: [...rows.values()].sort((a, b) => order.indexOf(a.speaker) - order.indexOf(b.speaker)) };
}

/** @param {Item[]} items @param {Map<HTMLElement, number>} widths */
function alongOneLine(items, widths) {
  const lasts = (/** @type {Item} */ { start, end }) => end - start >= INSTANT;
  const waiting = items.toSorted((a, b) => a.start - b.start || Number(lasts(a)) - Number(lasts(b))).reverse();
  /** @type {Piece[]} */
  const pieces = [];
  /** @type {{item: Item, left: number, right: number}[]} */
  let sounding = [];
  let x = 0;
  for (let first = waiting.pop(); first; first = waiting.pop()) {
    const [group, now] = [[first], first.start + INSTANT];
    while (lasts(first) && (waiting.at(-1)?.start ?? Infinity) < now) group.push(...waiting.splice(-1));
    for (const { item, left, right } of sounding) {
      // A word that has not ended is entered as far as it has got. An annotation only needs room by its end.
      const part = item.end <= now ? 1 : item.row.layer ? 0 : (first.start - item.start) / (item.end - item.start);
      x = Math.max(x, left + part * (right - left));
    }
    sounding = sounding.filter(({ item }) => item.end > now);
    x = Math.max(x, ...group.map(({ row }) => (row.layer ? 0 : row.end)));
    for (const item of group) {
      const { row, time } = item;
      const left = (row.end = Math.max(x, row.end));
      for (const element of item.elements) {
        pieces.push({ row, element, x: row.end, width: widths.get(element) ?? 0, time });
        row.end += widths.get(element) ?? 0;
      }
      sounding.push({ item, left, right: row.end });
    }
  }
  return pieces.sort((a, b) => a.x - b.x);
}

/** @param {Piece[]} pieces From the left. @param {number} width */
function systemsOf(pieces, width) {
  /** @type {Piece[][]} */
  const systems = [];
  for (let start = 0; start < pieces.length;) {
    const edge = pieces[start].x + width;
    let end = start + 1;
    while (end < pieces.length && (pieces[end].x + pieces[end].width <= edge || pieces[end].x === pieces[start].x))
      end++;
    // What begins together stays together.
    while (end < pieces.length && pieces[end - 1].x === pieces[end].x) end--;
    systems.push(pieces.slice(start, end));
    start = end;
  }
  return systems;
}

/** @param {Row} row */
const labelOf = ({ speaker, layer }) =>
  make("div", { class: "label" }, speakerElement(speaker), layer && make("bdi", {}, ` [${layer}]`));

/**
 * @param {HTMLElement} list Must be on the page, since words are measured in it.
 * @param {Transcript} transcript With only the spans that are to be shown.
 * @param {(token: Token) => HTMLElement} element
 * @param {boolean} isPlayable
 */
export function fillScore(list, transcript, element, isPlayable) {
  const { items, rows } = itemsOf(transcript, element);
  const [elements, labels] = [items.flatMap((item) => item.elements), rows.map(labelOf)];
  const ruler = make("li", { class: "ruler" }, ...labels);
  for (const one of elements) ruler.append(one);
  list.replaceChildren(ruler);
  list.dir = directionOf(transcript.contributions.flatMap(({ tokens }) => tokens));
  const widths = new Map(elements.map((one) => [one, one.getBoundingClientRect().width]));
  const labelWidth = Math.min(list.clientWidth * 0.35, Math.max(0, ...labels.map((label) => label.offsetWidth + 1)));
  list.style.setProperty("--label", `${labelWidth}px`);
  /** @param {Piece[]} system */
  const systemElement = (system) => {
    /** @param {Row} row */
    const rowElement = (row) => {
      const line = make("p");
      let x = system[0].x;
      for (const piece of system.filter((piece) => piece.row === row)) {
        piece.element.style.marginInlineStart = `${piece.x - x}px`;
        line.append(piece.element, " ");
        x = piece.x + piece.width;
      }
      return line.firstChild && make("div", { class: row.layer ? "staff layer" : "staff" }, labelOf(row), line);
    };
    const time = system.find((piece) => piece.time !== undefined)?.time;
    return make("li", {}, time !== undefined && timeElement(time, isPlayable), ...rows.map(rowElement));
  };
  list.replaceChildren(
    ...systemsOf(alongOneLine(items, widths), list.clientWidth - labelWidth - 12).map(systemElement),
  );
}
