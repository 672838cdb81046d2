// The keys that hits can be counted, grouped and shown by, and which of the metadata are worth offering.

import { make, option } from "./dom.js";

/** @typedef {import("./api.js").Corpus} Corpus @typedef {[label: string, keys: string[]][]} Groups */

/** The layers that every corpus has. */
export const BUILT_IN = ["u", "turn", "floor", "transcript"];
/** Of the keys of speakers, and of those of transcripts, so many are offered before all others. */
const MOST_USEFUL = 6;
const USUAL = ["sex", "gender", "region", "age", "role", "date", "year"];
const OF_SOUND = ["pitch", "pitch_min", "pitch_max", "pitch_move", "intensity", "f1", "f2", "f3"];
const NAMES = /[._](n|id|idno|uuid|title|(pers|fore|sur|file|full)?name|abbr|sigle|code|url|uri|file|path|media)$/;

/**
 * A key is of no use to tell groups apart if it holds names, or if all have one value, or each has its own.
 * @param {Corpus} corpus
 * @param {string} key
 */
function formsGroups(corpus, key) {
  if (!Object.hasOwn(corpus.keys, key) || NAMES.test(key)) return false;
  const { values, described, has_gaps, kind } = corpus.keys[key];
  return values === 1 ? has_gaps : values < 0.9 * described || kind !== "text" || described <= 12;
}

/**
 * Those that most studies ask for come first, and then those with the largest groups.
 * @param {Corpus} corpus
 * @param {"speaker" | "transcript"} owner
 */
export function usefulKeys(corpus, owner) {
  const keys = corpus.metadata.filter((key) => key.startsWith(`${owner}.`) && formsGroups(corpus, key));
  const usual = USUAL.map((name) => `${owner}.${name}`).filter((key) => keys.includes(key));
  /** @param {string} key */
  const worth = (key) => {
    const { values, described, kind } = corpus.keys[key];
    return described / (values === 1 ? 4 : kind === "text" ? Math.sqrt(values) : 1.5);
  };
  return [...new Set([...usual, ...keys.toSorted((a, b) => worth(b) - worth(a))])].slice(0, MOST_USEFUL);
}

/** @param {Corpus} corpus */
export const mainAttributes = (corpus) =>
  ["word", "norm", "lemma", "pos"].filter((name) => corpus.attributes.includes(name));

/** The numbers that a hit has. @param {Corpus} corpus */
export const measures = ({ timed, attributes }) => [
  "words",
  ...(attributes.includes("dur") ? ["dur"] : []),
  ...(timed ? ["duration", "rate", "floor.offset", ...OF_SOUND] : []),
];

/** @param {Corpus} corpus @returns {Groups} */
export function keyGroups(corpus) {
  const main = mainAttributes(corpus);
  const at = (/** @type {string[]} */ anchors) => anchors.flatMap((anchor) => main.map((name) => `${anchor}:${name}`));
  const layers = Object.entries({ ...corpus.layer_attributes, ...corpus.units }).flatMap(([layer, names]) => [
    ...(layer === "u" ? [] : [layer in corpus.units ? layer : `<${layer}>`]),
    ...names.map((name) => (layer in corpus.units ? name : `${layer}.${name}`)),
  ]);
  const codes = corpus.collections.flatMap(({ name, codes }) => Object.keys(codes).map((code) => `${name}.${code}`));
  const whoAndWhere = [
    "speaker",
    "person",
    ...usefulKeys(corpus, "speaker"),
    "transcript",
    ...usefulKeys(corpus, "transcript"),
  ];
  return [
    ["The words", [...new Set([...main, ...corpus.attributes])].filter((name) => name !== "speaker")],
    ["Your codes", codes],
    ["Who and where", whoAndWhere],
    ["A layer", layers.filter((key) => !corpus.attributes.includes(key))],
    ["A neighbour", at(["left1", "right1", "left2", "right2"])],
    ["The partner of the hit", at(["partner"])],
    ["The head of the hit", corpus.dependencies ? at(["head"]) : []],
    ["Other metadata", corpus.metadata.filter((key) => !whoAndWhere.includes(key))],
  ];
}

/** @param {string} key */
export const keyLabel = (key) => key.replace(/^<(.*)>$/, "$1");

/**
 * @param {HTMLElement} select
 * @param {string} usual The label of the choice that is no key, or the key that it stands for.
 * @param {Groups} groups
 */
export function offer(select, usual, groups) {
  const options = groups.flatMap(([label, keys]) => {
    const others = keys.filter((key) => key !== usual).map((key) => option(key, keyLabel(key)));
    return others.length ? [make("optgroup", { label }, ...others)] : [];
  });
  select.replaceChildren(option("", usual), ...options);
}
