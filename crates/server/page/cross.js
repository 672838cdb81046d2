// Compares groups: the share of each value among their hits, or a measure of those hits. Each has a chart.

import { addressOf, ask } from "./api.js";
import { byId, counted, grouped, make, scrolling, tableOf } from "./dom.js";
import { keyGroups, keyLabel, measures, offer, usefulKeys } from "./keys.js";
import { linkTo, paging, state } from "./state.js";
import { barTable, counting, fromHits, hitsHaving } from "./tables.js";

/** @typedef {import("./api.js").Corpus} Corpus @typedef {import("./api.js").Row} Row */

/** The start of a choice that is a measure, and not a key whose values are counted. */
const MEAN = "mean of ";

/** @param {Corpus} corpus */
const usualGroup = (corpus) =>
  usefulKeys(corpus, "speaker").find((key) => /\.(sex|gender)$/.test(key)) ??
  (corpus.attributes.includes("speaker") ? "speaker" : "transcript");

/** @param {Corpus} corpus */
function chosen(corpus) {
  const [compared, group] = [state().get("compare") || "word", state().get("group") || usualGroup(corpus)];
  const bins = (state().get("bins") ?? "").split(/[\s,;]+/).filter(Boolean);
  const subgroup = state().get("subgroup");
  return {
    key: compared,
    measure: compared.startsWith(MEAN) ? compared.slice(MEAN.length) : undefined,
    group,
    groups: [[group, ...bins].join("/"), ...(subgroup && subgroup !== group ? [subgroup] : [])],
  };
}

/** @param {Corpus} corpus */
export function offerComparisons(corpus) {
  const groups = keyGroups(corpus);
  /** @type {import("./keys.js").Groups} */
  const whoFirst = [groups[2], ...groups.toSpliced(2, 1), ["A measure", measures(corpus)]];
  offer(byId("compare"), "word", groups.toSpliced(2, 0, ["A measure", measures(corpus).map((name) => MEAN + name)]));
  offer(byId("group"), usualGroup(corpus), whoFirst);
  offer(byId("subgroup"), "nothing else", whoFirst);
  const { group } = chosen(corpus);
  const kind = measures(corpus).includes(group) ? "number" : corpus.keys[group]?.kind;
  byId("breaks").hidden = kind !== "number";
  byId("periods").hidden = kind !== "date";
}

/** @param {Corpus} corpus */
export function crossParameters(corpus) {
  const { key, measure, groups } = chosen(corpus);
  const table = measure
    ? { freq: groups.join(), measure, sort: state().get("sort") ?? "value" }
    : { freq: key, by: groups.join() };
  return { ...counting(), ...table };
}

/**
 * The picture that the export gives, so that a paper shows what its author saw.
 * @param {import("./api.js").Parameters} parameters
 * @param {string} alt
 */
function chart(parameters, alt) {
  const picture = make("img", { src: addressOf("export", { ...parameters, format: "svg" }), alt });
  const frame = make("div", { class: "plot" }, picture);
  picture.addEventListener("error", () => frame.replaceChildren(make("p", {}, "The chart could not be drawn.")));
  return frame;
}

/** @param {string | number | null} share */
const percent = (share) => `${grouped(100 * Number(share), 1)}%`;

/**
 * The share as a bar, and its interval as a line across it.
 * @param {Row} row
 * @param {import("./state.js").Changes} hits
 */
function shareCell({ count, share, share_low, share_high, per_million }, hits) {
  if (share === null) return make("td", { class: "share faint" }, "no hits");
  const [bar, interval] = [make("div"), make("div", { class: "interval" })];
  bar.style.width = percent(share);
  interval.style.marginInlineStart = percent(share_low);
  interval.style.width = percent(Number(share_high) - Number(share_low));
  const figure = count ? make("a", linkTo(hits), grouped(count)) : make("span", {}, "0");
  const range = `${percent(share_low)} to ${percent(share_high)}`;
  return make(
    "td",
    { class: "share", title: `95% interval: ${range}` },
    make("div", { class: "figures" }, figure, " ", make("b", {}, percent(share))),
    make("div", { class: "scale", role: "img", "aria-label": `95% interval: ${range}` }, bar, interval),
    per_million !== null && make("small", {}, `${grouped(Number(per_million))} per million`),
  );
}

/**
 * Whichever of groups and values are more run down the page.
 * @param {import("./api.js").Table} table
 * @param {string} key
 * @param {string[]} groups
 */
function shareTable({ rows, columns }, key, groups) {
  const ofGroup = groups.length > 1 ? columns.slice(2, 2 + groups.length) : ["group"];
  /** @param {string[]} names */
  const split = (names) => {
    /** @type {Map<string, Row[]>} */
    const parts = new Map();
    for (const row of rows) {
      const id = JSON.stringify(names.map((name) => row[name]));
      parts
        .set(id, parts.get(id) ?? [])
        .get(id)
        ?.push(row);
    }
    const label = (/** @type {Row[]} */ [row]) => names.map((name) => row[name] ?? "(none)").join(" / ");
    return [...parts.values()].map((own) => ({ label: label(own), rows: own }));
  };
  const [byGroup, byValue] = [split(ofGroup), split(["value"])];
  const groupName = groups.map((group) => keyLabel(group.split("/")[0])).join(" / ");
  const [down, across, corner] =
    byValue.length > byGroup.length ? [byValue, byGroup, keyLabel(key)] : [byGroup, byValue, groupName];
  /** @param {Row} row */
  const cell = (row) => {
    const values = ["value", ...ofGroup].map((name) => String(row[name] ?? ""));
    return shareCell(row, hitsHaving([key, ...groups], values));
  };
  const lines = down.map(({ label, rows }) =>
    make("tr", {}, make("th", { scope: "row" }, make("bdi", {}, label)), ...rows.map(cell)),
  );
  const table = tableOf("Shares", [corner, ...across.map(({ label }) => label)], lines, "counts shares");
  return { table: scrolling(table), groupCount: byGroup.length };
}

/**
 * @param {Corpus} corpus
 * @param {AbortSignal} signal
 * @returns {Promise<import("./main.js").Result>}
 */
export async function crossTable(corpus, signal) {
  const [{ key, measure, groups }, parameters, page] = [chosen(corpus), crossParameters(corpus), paging()];
  const answer = await ask("table", { ...parameters, ...page }, signal);
  const { total, total_rows, notes } = answer;
  if (!answer.rows.length) return { status: `No rows ${fromHits(total)}`, rows: 0, notes };
  if (measure) {
    const decimals = answer.rows.every((row) => Math.abs(Number(row[`${measure}_mean`])) < 10) ? 3 : 1;
    /** @type {import("./tables.js").Measures} */
    const figures = {
      [`${measure}_n`]: ["Measured", "The hits that have this measure", 0],
      [`${measure}_mean`]: ["Mean", `The mean of ${measure}`, decimals],
      [`${measure}_median`]: ["Median", "Half of the hits have less", decimals],
      [`${measure}_sd`]: ["SD", "The standard deviation of a sample", decimals],
      count: ["Hits", "All hits of the group", 0],
    };
    const picture = chart(
      { ...parameters, offset: page.offset },
      `How ${measure} is spread in each group. The table above has the figures.`,
    );
    const content = make("div", {}, barTable(answer, groups, figures, `${measure}_mean`, hitsHaving), picture);
    return { status: `${counted(total_rows, "group")} ${fromHits(total)}`, content, rows: total_rows, notes };
  }
  const { table, groupCount } = shareTable(answer, key, groups);
  const legend = make(
    "p",
    { class: "legend" },
    "Each share is of the hits of its group. The line is its 95% interval, which is too narrow if a few people give most hits.",
  );
  const picture = chart(
    { ...parameters, offset: page.offset },
    "The shares in each group. The table above has the figures.",
  );
  const values = total_rows / groupCount;
  const status = `${counted(values, "value")} in ${counted(groupCount, "group")}, ${fromHits(total)}`;
  return { status, content: make("div", {}, table, legend, picture), rows: values, notes };
}
