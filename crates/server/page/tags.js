// The tags of the corpus, with their word classes and some of their words.

import { ask, once } from "./api.js";
import { grouped, make, scrolling, tableOf } from "./dom.js";
import { linkTo } from "./state.js";
import { equals } from "./syntax.js";

/** The classes of Universal Dependencies. @type {Record<string, string>} */
export const WORD_CLASSES = {
  ADJ: "adjective",
  ADV: "adverb",
  AUX: "auxiliary verb",
  CCONJ: "coordinating conjunction",
  DET: "determiner",
  INTJ: "interjection",
  NOUN: "noun",
  NUM: "numeral",
  PART: "particle",
  ADP: "preposition or postposition",
  PRON: "pronoun",
  PROPN: "proper name",
  PUNCT: "punctuation",
  SCONJ: "subordinating conjunction",
  SYM: "symbol",
  VERB: "verb",
  X: "other",
};

const MOST_TAGS = 300;
/** Examples come from so many tokens at the start of the corpus. */
const LOOKED_AT = 200_000;

/** The classes that occur, in the order of their names. */
export const wordClasses = once(async () => {
  const { rows } = await ask("table", { q: '[upos=".+"]', freq: "upos", limit: 1000 });
  const present = new Set(rows.flatMap(({ value }) => value?.split(/[ |]/) ?? []));
  return Object.keys(WORD_CLASSES).filter((name) => present.has(name));
});

/**
 * For each tag, its most frequent values of another key.
 * @param {string} key
 * @param {string} query
 * @returns {Promise<Map<string, string[]>>}
 */
async function byTag(key, query) {
  const { rows } = await ask("table", { q: `${query} cut ${LOOKED_AT}`, freq: `pos,${key}`, limit: 10_000 });
  const all = new Map();
  for (const row of rows.filter((row) => row[key]))
    all
      .set(row.pos, all.get(row.pos) ?? [])
      .get(row.pos)
      .push(row[key]);
  return all;
}

const tags = once(async () => {
  const { rows, total_rows } = await ask("table", { q: '[pos=".+"]', freq: "pos", limit: MOST_TAGS });
  const hasClasses = (await wordClasses().catch(() => [])).length > 0;
  const all = rows.map(({ value, count }) => ({ tag: value ?? "", count, classes: "", words: "" }));
  // The second round finds the tags that are too rare for the first.
  for (const round of [1, 2]) {
    const missing = all.filter(({ words }) => !words);
    if (!missing.length) break;
    const query = round === 1 ? '[pos=".+"]' : `[${missing.map(({ tag }) => equals("pos", tag)).join(" | ")}]`;
    const [words, classes] = [await byTag("word", query), hasClasses ? await byTag("upos", query) : undefined];
    for (const one of missing) {
      one.words = words.get(one.tag)?.slice(0, 4).join(", ") ?? "";
      const named = (/** @type {string} */ upos) =>
        upos
          .split(" ")
          .map((part) => WORD_CLASSES[part] ?? part)
          .join(" + ");
      one.classes = classes?.get(one.tag)?.map(named).join(", ") ?? "";
    }
  }
  return { all: all.sort((a, b) => a.tag.localeCompare(b.tag, "en")), further: total_rows - rows.length };
});

/** Each tag leads to its hits. */
export async function tagTable() {
  const { all, further } = await tags();
  const rows = all.map(({ tag, count, classes, words }) =>
    make(
      "tr",
      {},
      make(
        "th",
        { scope: "row" },
        make("a", linkTo({ view: null, q: `[${equals("pos", tag)}]` }), make("code", {}, tag)),
      ),
      make("td", { class: "number" }, grouped(count)),
      make("td", {}, classes),
      make("td", {}, make("bdi", {}, words)),
    ),
  );
  const count = make("th", { scope: "col", class: "number" }, "Count");
  return make(
    "div",
    {},
    scrolling(tableOf("Tags", ["Tag", count, "Word class", "Examples"], rows, "list")),
    further > 0 && make("p", { class: "legend" }, `And ${grouped(further)} rarer ones. The Frequencies tab has all.`),
  );
}
