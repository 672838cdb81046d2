// Example queries, made of this corpus's own words. Each teaches one thing, and only those with hits are shown.

import { ask } from "./api.js";
import { byId, make } from "./dom.js";
import { BUILT_IN } from "./keys.js";
import { linkTo } from "./state.js";
import { escaped, quoted, shortForm, word } from "./syntax.js";

/**
 * @typedef {import("./api.js").Corpus} Corpus
 * @typedef {[query: string | false | undefined, meaning: string]} Example
 */

const MOST = 12;
const drawer = byId("examples-drawer", HTMLDetailsElement);
/** Words that can be typed as they are. */
const PLAIN = '[kind="word" & word="\\p{L}[\\p{L}\\p{M}]*"]';

/**
 * The rows of the first hits, the most frequent first.
 * @param {string} query
 * @param {string} keys
 * @param {number} [limit]
 */
async function frequent(query, keys, limit = 30) {
  const table = await ask("table", { q: `${query} cut 20000`, freq: keys, limit }).catch(() => undefined);
  return table?.rows.filter((row) => row.value) ?? [];
}

/** @param {string} query @param {string} key */
const values = async (query, key) => (await frequent(query, key, 200)).map((row) => row.value ?? "");

/** The item that occurs most often. @param {string[]} items */
function commonest(items) {
  const counts = new Map(items.map((item) => [item, items.filter((other) => other === item).length]));
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** @param {Corpus} corpus @returns {Promise<Example[]>} */
async function aboutWords(corpus) {
  const words = await values(PLAIN, "lc");
  const long = words.filter((one) => [...one].length > 3);
  // The start that most different words share, so that the hits show what a pattern does.
  const start = commonest(long.map((one) => [...one].slice(0, 2).join("")));
  const pairs = (await values(`${PLAIN} ${PLAIN}`, "lc")).map((pair) => pair.split(" "));
  const pair = pairs.find(([first, second]) => first !== second);
  const hasTags = corpus.attributes.includes("upos");
  // Likewise the verb with most forms.
  const verb =
    hasTags && commonest((await frequent('[upos="VERB"]', "lemma,lc", 200)).map((row) => String(row.lemma ?? "")));
  const adverb = hasTags && (await values('[upos="ADV|PART"] followedby [upos="ADJ"]', "lemma"))[0];
  const [one, other] = long.length > 1 ? long : words;
  return [
    [one && word(one), "a word, in any letter case"],
    [pair?.map(word).join(" "), "a phrase"],
    [start && `"${escaped(start)}.*"`, "all words that start like this"],
    [
      verb ? shortForm("lemma", verb) : other && `(${word(one)} | ${word(other)})`,
      verb ? "all forms of a verb" : "either word",
    ],
    adverb
      ? [`${shortForm("lemma", adverb)} within 3 upos=ADJ`, "near an adjective"]
      : [pair && `${word(pair[0])} within 5 ${word(pair[1])}`, "one word near another"],
    [hasTags && "upos=ADJ upos=NOUN", "an adjective and a noun"],
  ];
}

/**
 * A value that recurs shows what a layer is for, and one that does not is a translation or a comment.
 * @param {Corpus} corpus
 * @returns {Promise<Example[]>}
 */
async function aboutLayers(corpus) {
  const layers = corpus.layers.filter(
    (name) => ![...BUILT_IN, "seg", "overlap", "lemma", "norm", "pos"].includes(name),
  );
  for (const layer of layers.slice(0, 8)) {
    const [first] = await frequent(`<${layer}/>`, layer in corpus.layer_attributes ? `<${layer}>` : layer);
    const value = first?.count > 1 && first.value !== layer && first.value;
    if (value && value.length < 30 && !value.includes(" | "))
      return [[`<${layer}=${quoted(value)}/>`, "an annotated stretch"]];
  }
  return [[layers[0] && `<${layers[0]}/>`, "every annotation of a layer"]];
}

/** @type {Example[]} */
const ABOUT_TALK = [
  // `<turn> <word/>` would miss a turn that opens with a pause or a laugh.
  ["<word/> !within 1 words after <word/>", "the first word of a turn: none comes before it"],
  ["<word/> precededby <pause/>", "a word after a pause"],
  ["<overlap/>", "talk while someone else speaks"],
  [`a:<word/> b:<word/> :: a.word = b.word`, "a repeated word"],
];

/** @param {Corpus} corpus @returns {Promise<Example[]>} */
async function aboutMore(corpus) {
  const [relation] = corpus.dependencies ? await values('[deprel="(comp:)?obj"%c]', "deprel") : [];
  return [
    [relation && `_ -${relation}-> _`, "a word that has an object"],
    ["<u words>=20/>", "a long contribution"],
    ["<vocal/>", "laughter, breathing and the like"],
  ];
}

/** @param {Corpus} corpus */
async function fill(corpus) {
  const list = byId("examples");
  for (const part of [aboutWords, async () => ABOUT_TALK, aboutLayers, aboutMore]) {
    for (const [q, meaning] of await part(corpus)) {
      if (!q || list.children.length >= MOST) continue;
      if (!(await ask("search", { q: `${q} cut 1`, limit: 0 }).catch(() => undefined))?.total) continue;
      // An example finds what it says only with the usual options.
      const link = make("a", linkTo({ q, view: null, scope: null, skip: null, strategy: null }), make("code", {}, q));
      link.addEventListener("click", () => {
        drawer.open = false;
        byId("query").focus();
      });
      list.append(make("li", {}, link, make("span", { class: "faint" }, meaning)));
    }
  }
  list.ariaBusy = "false";
}

/** @param {Corpus} corpus @param {boolean} isOpen */
export function startExamples(corpus, isOpen) {
  drawer.addEventListener("toggle", () => fill(corpus), { once: true });
  if (isOpen) drawer.open = true;
}
