// Example queries, made of this corpus's own words. Only those with hits are shown.

import { ask } from "./api.js";
import { byId, make } from "./dom.js";
import { linkTo } from "./state.js";
import { ALL_WORDS, escaped, quoted, shortForm, word } from "./syntax.js";

const drawer = byId("examples-drawer", HTMLDetailsElement);

/** The most frequent value among the first hits. @param {string} query @param {string} key */
async function frequent(query, key) {
  const table = await ask("table", { q: `${query} cut 5000`, freq: key, limit: 2 }).catch(() => undefined);
  return table?.rows.find((row) => row.value)?.value ?? "";
}

/**
 * @param {import("./api.js").Corpus} corpus
 * @returns {Promise<(string | false | undefined)[][]>} Queries, each with what it finds.
 */
async function candidates(corpus) {
  const long = await frequent('[kind="word" & word=".{4,}"]', "word");
  const common = long || (await frequent(ALL_WORDS, "word"));
  const pair = await frequent(`${ALL_WORDS} ${ALL_WORDS}`, "word");
  const verb = await frequent('[upos="VERB"]', "lemma");
  const adverb = await frequent('[upos="ADV|PART"] followedby [upos="ADJ"]', "lemma");
  const layer = corpus.layers.find((name) => !["u", "turn", "transcript", "seg", "overlap", "lemma"].includes(name));
  const value = layer && (await frequent(`<${layer}/>`, `<${layer}>`));
  const span = value && value !== layer && value.length < 30 ? `<${layer}=${quoted(value)}/>` : `<${layer}/>`;
  return [
    [common && word(common), "a word, in any letter case"],
    [pair && pair.split(" ").map(word).join(" "), "a phrase"],
    [long && `"${escaped([...long].slice(0, 2).join(""))}.*"`, "all words that start like this"],
    [verb && shortForm("lemma", verb), "all forms of a verb"],
    [adverb && `${shortForm("lemma", adverb)} within 3 pos=ADJ`, "near an adjective"],
    ["pos=ADJ pos=NOUN", "an adjective and a noun"],
    [`${ALL_WORDS} precededby <pause/>`, "a word after a pause"],
    [`<turn> ${ALL_WORDS}`, "the first word of a turn"],
    ["<overlap/>", "talk while someone else speaks"],
    [layer && span, "an annotated stretch"],
    [`a:${ALL_WORDS} b:[] :: a.word = b.word`, "a repeated word"],
  ];
}

/** @param {import("./api.js").Corpus} corpus */
async function fill(corpus) {
  for (const [q, meaning] of await candidates(corpus)) {
    if (!q || !(await ask("search", { q: `${q} cut 1`, limit: 0 }).catch(() => undefined))?.total) continue;
    const link = make("a", linkTo({ q }), make("code", {}, q));
    link.addEventListener("click", () => {
      drawer.open = false;
      byId("query").focus();
    });
    byId("examples").append(make("li", {}, link, make("span", { class: "faint" }, meaning)));
  }
}

/** @param {import("./api.js").Corpus} corpus @param {boolean} isOpen */
export function startExamples(corpus, isOpen) {
  drawer.addEventListener("toggle", () => fill(corpus), { once: true });
  drawer.open = isOpen;
}
