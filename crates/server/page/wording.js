// The server's messages are written for the terminal. Here they get the page's names for things, and its buttons.

import { action, make } from "./dom.js";
import { go, state } from "./state.js";

/** @typedef {(Node | string)[]} Parts */

/** Begins a build, if this reader may. @type {((parameters: Record<string, string>) => void) | undefined} */
let build;

/** @param {typeof build} begin */
export const offerBuilds = (begin) => (build = begin);

/** Buttons that add or remove tags. @returns {Parts} */
export const taggingOffer = (label = "Add lemmas and tags", tag = "true") =>
  build ? [" ", action(label, () => build?.({ tag }))] : [];

const updateOffer = () =>
  build ? [action("Bring it up to date", () => build?.({}))] : ["Whoever made the index can build it again."];

const details = () => (state().get("view") === "corpus" ? [] : [action("Details", () => go({ view: "corpus" }))]);

/** What stands for each option that a message may name. @type {Record<string, string>} */
const OPTIONS = {
  by: "the Cross table tab",
  bins: "the field “divided at”",
  collocates: "the Collocates tab",
  columns: "“Add a column”",
  context: "“Context” under “More”",
  freq: "the Frequencies tab",
  keywords: "the Keywords tab",
  limit: "the number of rows",
  list: "the word list under “Options”",
  measure: "the Cross table tab",
  media: "the folder of recordings",
  offset: "the pages",
  output: "“Export”",
  sample: "“Sample”",
  scope: "“A phrase stays inside” under “Options”",
  skip: "“Pass over” under “Options”",
  sort: "the headings of the columns",
  strategy: "“Matches” under “Options”",
  where: "a filter",
};

/** The rule that matches earliest in a text applies. @type {[RegExp, (...found: string[]) => Parts][]} */
const RULES = [
  // What is quoted is the user's own.
  [/"(?:[^"\\]|\\.)*"/, (quoted) => [quoted]],
  [/^doubt: also, /, () => ["There are further doubts: "]],
  [/^doubt: /, () => ["A count may be wrong. In "]],
  [/Run `corpus-index check` on the corpus for more\.( \[[\w-]+\])?/, details],
  [/(?<=^doubt: .* )\[[\w-]+\]$/, details],
  [/(?<=could not be read, )and counts lack what is in there\./, (text) => [`${text} `, ...details()]],
  [/Search for the words themselves, or add .*/, () => ["Search for the words themselves.", ...taggingOffer()]],
  [/(Bring it up to date|Rebuild it) with `corpus-index build`\.?/, updateOffer],
  [/ \(see docs\/[^)]*\)| See docs\/\S+/, () => []],
  [
    /--(scope|strategy|skip) (turn|speaker|transcript|longest|shortest|all|nonwords|pause|pc|concurrent)\b/,
    (_, name, value) => [action(`the ${name === "skip" ? "setting" : name} “${value}”`, () => go({ [name]: value }))],
  ],
  [
    /`corpus-index collections \S+ --items lost` says why\./,
    () => ["Choose the collection under “Collect” to see why."],
  ],
  [/Run `corpus-index build --sound`.*/, () => ["Search without it, and add it as a column under “More”."]],
  [
    /Put long lists of words in a file: .*/,
    () => ["Write a long list of words under “Options”, and search for [lemma=$list]."],
  ],
  [/(use|write) --where /, () => ["write this under “Another condition”: "]],
  [/--format or --output/, () => [OPTIONS.output]],
  [/Run `corpus-index info`\./, () => ["See the Corpus tab."]],
  [/Give it with --list .*/, () => ["The page has one list, $list. Write its words under “Options”."]],
  [
    RegExp(`\`?--(${Object.keys(OPTIONS).join("|")})\\b(?: '[^']*'| \\S*[A-Z]{3,}| [^\`.]*(?=\`))?\`?`),
    (_, name) => [OPTIONS[name]],
  ],
  // Any other advice on the command line is of no use here.
  [/(?<=[.?]) (?:[A-Z](?:(?![.?] )[^"])*?)?(?:`corpus-(?:index|query)|[ `]--[a-z]{3})(?:(?![.?] ).)*[.?]?/, () => []],
  [/`([^`]+)`/, (_, code) => [make("code", { dir: "auto" }, code)]],
];

/** A sentence of advice is kept if another rule knows its option. */
const ADVICE = RULES[RULES.length - 2];

/** @param {string} text @returns {Parts} */
export function worded(text) {
  /** @type {Parts} */
  const parts = [];
  for (let position = 0; ;) {
    const found = RULES.flatMap((rule) => {
      const pattern = RegExp(rule[0], "gs");
      pattern.lastIndex = position;
      const match = pattern.exec(text);
      return match ? [{ rule, match, start: match.index, end: pattern.lastIndex }] : [];
    });
    /** @param {typeof found[number]} advice */
    const isKnown = ({ start, end }) =>
      found.some(
        (other) => RULES.indexOf(other.rule) < RULES.indexOf(ADVICE) && other.start > start && other.start < end,
      );
    const first = found.filter((one) => one.rule !== ADVICE || !isKnown(one)).sort((a, b) => a.start - b.start)[0];
    if (!first) return [...parts, text.slice(position)];
    parts.push(text.slice(position, first.start), ...first.rule[1](...first.match));
    position = first.end;
  }
}

/** @param {unknown} error */
export function sentence(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
}
