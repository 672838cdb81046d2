// The tab on the corpus: what was read, and how.

import { ask } from "./api.js";
import { action, counted, grouped, make, scrolling, tableOf } from "./dom.js";
import { BUILT_IN, usefulKeys } from "./keys.js";
import { recordingsOf } from "./player.js";
import { FILTER, linkTo } from "./state.js";
import { tagTable } from "./tags.js";
import { sentence, taggingOffer, worded } from "./wording.js";

/** @typedef {import("./api.js").Corpus} Corpus @typedef {import("./api.js").Findings} Findings */

/** The rows of a list at first, and with each click on "Show more". */
const [FIRST_ROWS, MORE_ROWS] = [10, 200];
/** The files of a larger corpus are checked only on request, as all of them are read again. */
const CHECKED_AT_ONCE = 2_000_000;
const ROLES = {
  speech: "Speech",
  words: "Times of words",
  units: "Parts of words",
  speakers: "Who speaks",
  events: "Events",
  annotation: "Annotation",
  ignored: "Left out",
};

/** @param {string} label */
const numberHeading = (label) => make("th", { scope: "col", class: "number" }, label);
/** @param {string | number | null} number */
const numberCell = (number) => make("td", { class: "number" }, grouped(Number(number)));
/** @param {string | number | null | undefined} text */
const textCell = (text) => make("td", {}, make("bdi", {}, String(text ?? "")));
/** @param {import("./state.js").Changes} changes @param {string} label */
const linkCell = (changes, label) => make("th", { scope: "row" }, make("a", linkTo(changes), make("bdi", {}, label)));
/** @param {string} text */
const paragraph = (text) => make("p", {}, ...worded(text));

/**
 * The transcripts or the speakers, with their words and the metadata that tell them apart.
 * @param {Corpus} corpus
 * @param {"speaker" | "transcript"} owner
 * @param {AbortSignal} signal
 */
async function listOf(corpus, owner, signal) {
  const isSpeaker = owner === "speaker";
  const title = !isSpeaker && corpus.keys["transcript.title"]?.values > 1 ? ["transcript.title"] : [];
  const keys = [...new Set([...title, ...usefulKeys(corpus, owner)])].slice(0, 4);
  const others = isSpeaker ? "transcripts" : "speakers";
  const headings = [
    isSpeaker ? "Speaker" : "Transcript",
    numberHeading("Words"),
    numberHeading(isSpeaker ? "Transcripts" : "Speakers"),
  ];
  const rest = [...(isSpeaker ? [] : ["Recording"]), ...keys.map((key) => key.split(".")[1].replaceAll("_", " "))];
  const table = tableOf(isSpeaker ? "Speakers" : "Transcripts", [...headings, ...rest], [], "list");
  const footer = make("p", { class: "legend" });
  /** @param {number} offset @param {number} limit */
  const add = async (offset, limit) => {
    // Any query that meets every group gives their words.
    const search = { q: isSpeaker ? '<turn> [speaker=".+"]' : "<turn> []", freq: [owner, ...keys].join() };
    const { rows, total_rows } = await ask(
      "table",
      { ...search, sort: isSpeaker ? "words" : "value", offset, limit },
      signal,
    );
    const names = rows.map((row) => String(row[keys.length ? owner : "value"] ?? ""));
    const recordings = isSpeaker ? undefined : await recordingsOf(names, signal);
    for (const [index, row] of rows.entries()) {
      const name = names[index];
      const link = linkCell(
        isSpeaker ? { view: "freq", q: null, [FILTER + owner]: name } : { open: name, at: null },
        name,
      );
      const recording = recordings && textCell(recordings.get(name)?.type.split("/")[0] ?? "none");
      const cells = [
        link,
        numberCell(row.words),
        numberCell(row[others]),
        recording,
        ...keys.map((key) => textCell(row[key])),
      ];
      table.tBodies[0].append(make("tr", {}, ...cells));
    }
    const shown = offset + rows.length;
    const more = action("Show more", () =>
      add(shown, MORE_ROWS).catch((error) => footer.replaceChildren(sentence(error))),
    );
    footer.replaceChildren(...(shown < total_rows ? [`${grouped(shown)} of ${grouped(total_rows)}. `, more] : []));
  };
  await add(0, FIRST_ROWS);
  return [scrolling(table), footer];
}

/** @param {Corpus} corpus @param {AbortSignal} signal */
async function layerList(corpus, signal) {
  const rows = [];
  for (const layer of corpus.layers.filter((name) => !BUILT_IN.includes(name))) {
    const tier = Object.keys(corpus.units).find((tier) => corpus.units[tier].includes(layer));
    const isOfUnits = layer in corpus.units || tier;
    const role = layer in corpus.units ? "parts of words" : tier ? `annotates ${tier}` : "annotation";
    const parameters = { q: `<${layer}/> cut 2000`, freq: isOfUnits ? layer : `<${layer}>`, limit: 5 };
    const found = await ask("table", parameters, signal).catch(() => undefined);
    const values = found?.rows.flatMap(({ value }) => (value && value !== layer ? [value] : [])) ?? [];
    const examples = values.filter((_, index) => index === 0 || values.slice(0, index + 1).join().length < 70);
    const cells = [
      role,
      examples.join(" · ").replace(/^(.{90}).+/su, "$1…"),
      corpus.layer_attributes[layer]?.join(", "),
    ];
    rows.push(make("tr", {}, linkCell({ view: null, q: `<${layer}/>` }, layer), ...cells.map(textCell)));
  }
  if (!rows.length) return [paragraph("Only the talk itself.")];
  return [scrolling(tableOf("Layers", ["Layer", "Role", "Frequent values", "Attributes"], rows, "list"))];
}

/** What became of the files of one language. @param {Corpus["tagging"][number]} group */
function taggingOutcome({ language, tagger, count, examples }) {
  const which = `${counted(count, "file")} in ${language || "an unknown language"}`;
  if (tagger) return paragraph(`${which}: tagged by ${tagger}. Some tags are wrong, so check a sample of your hits.`);
  const names = examples.slice(0, FIRST_ROWS).join(", ") + (count > FIRST_ROWS ? ", …" : "");
  const remedy = language
    ? `No tagger for ${language} is installed. The manual tells under “Tagging” how to get one.`
    : 'Name the language in a file corpus.toml in your corpus folder, as in `language = "de"`.';
  return make("p", {}, make("b", {}, `${which}: not tagged`), ` (${names}). `, ...worded(remedy));
}

/** @param {Corpus} corpus */
function taggingReport({ tagging }) {
  const again = tagging.every(({ tagger }) => tagger) ? [] : taggingOffer("Try again");
  const choices = make(
    "div",
    { class: "fields" },
    ...again,
    ...taggingOffer("Stop tagging, and remove these tags", "false"),
  );
  return make("section", {}, make("h2", {}, "Tagging"), ...tagging.map(taggingOutcome), choices);
}

/** @param {Corpus} corpus @param {AbortSignal} signal */
async function tagList(corpus, signal) {
  const offer = corpus.tagging.length ? [] : taggingOffer();
  if (!corpus.attributes.includes("pos")) return [make("p", {}, "This corpus has no tags.", ...offer)];
  const { total } = await ask("search", { q: '[kind="word" & pos!=".+"]', limit: 0 }, signal);
  const untagged = total ? [make("p", {}, `Words without a tag: ${grouped(total)}.`, ...offer)] : [];
  return [...untagged, await tagTable()];
}

/** Files whose tiers were understood alike stand together. @param {Findings} findings */
function tierTable({ examples, count, fix }) {
  const messages = [...new Set(examples.map(({ message }) => message ?? ""))];
  const rows = messages.map((message) => {
    const files = examples.filter((example) => example.message === message).map(({ file }) => file);
    const roles = message.split(RegExp(`(?:^|; )(${Object.keys(ROLES).join("|")}): `)).slice(1);
    const entries = roles.map((text, index) =>
      index % 2 ? make("dd", {}, text) : make("dt", {}, ROLES[/** @type {keyof ROLES} */ (text)]),
    );
    const named = files[0] + (files.length > 1 ? ` and ${grouped(files.length - 1)} more` : "");
    return make("tr", {}, make("th", { scope: "row" }, named), make("td", {}, make("dl", {}, ...entries)));
  });
  const note = (count > examples.length ? `Examples from ${counted(count, "file")}. ` : "") + fix;
  return [
    make("h3", {}, "Tiers and their roles"),
    scrolling(tableOf("Tiers", ["File", "Tiers"], rows, "list")),
    make("p", { class: "legend" }, note),
  ];
}

/** @param {Findings} findings */
function findingsElement({ code, title, severity, doubt, count, fix, examples }) {
  const kind =
    code === "unreadable" ? "Left out" : doubt ? "Doubt" : severity.replace(/^./, (first) => first.toUpperCase());
  const items = examples.map(({ file, line, message }) =>
    make(
      "li",
      {},
      make("b", {}, line ? `${file}, line ${line}` : file),
      ...(message ? [": ", ...worded(message)] : []),
    ),
  );
  const settings = [...new Set(examples.flatMap(({ setting }) => setting ?? []))];
  const isGrave = doubt || code === "unreadable";
  return make(
    "details",
    { class: "finding", open: isGrave && "" },
    make("summary", {}, make("b", { class: isGrave && "grave" }, `${kind}:`), ` ${title} (${grouped(count)})`),
    make(
      "ul",
      { tabindex: items.length > 5 && "0" },
      ...items,
      count > items.length && make("li", {}, `and ${grouped(count - items.length)} more`),
    ),
    paragraph(fix),
    settings.length > 0 && paragraph("These lines in the file corpus.toml of your corpus folder would change it:"),
    settings.length > 0 && make("pre", {}, settings.join("\n")),
    doubt && paragraph(`If this is a false alarm, write this at the top of corpus.toml: \`accept = ["${code}"]\``),
  );
}

/** @param {AbortSignal} signal */
async function checkedFiles(signal) {
  const { findings, other_files, notes } = await ask("findings", {}, signal);
  const [tiers, others] = [findings.find(({ code }) => code === "tier-roles"), other_files.examples];
  const isSound = findings.every(({ doubt, code }) => !doubt && code !== "unreadable");
  const otherList = make("ul", { tabindex: "0" }, ...others.map((file) => make("li", {}, file)));
  return [
    ...(isSound ? [paragraph("No file was left out, and there is no doubt about how they were read.")] : []),
    ...notes.map((note) => paragraph(note.replace(/\.?$/, "."))),
    ...findings.filter((one) => one !== tiers).map(findingsElement),
    ...(others.length
      ? [
          make(
            "details",
            { class: "finding" },
            make("summary", {}, `Files without speech (${grouped(other_files.count)})`),
            otherList,
          ),
        ]
      : []),
    ...(tiers ? tierTable(tiers) : []),
  ];
}

/** @param {HTMLElement} place @param {() => Promise<Node[]>} content @param {AbortSignal} signal */
async function fill(place, content, signal) {
  place.replaceChildren(make("p", { class: "faint" }, "Looking…"));
  place.replaceChildren(...(await content().catch((error) => (signal.aborted ? [] : [paragraph(sentence(error))]))));
}

/**
 * Its parts are filled one after the other.
 * @param {Corpus} corpus
 * @param {AbortSignal} signal
 * @returns {Promise<import("./main.js").Result>}
 */
export async function overview(corpus, signal) {
  const { notes } = await ask("corpus", {}, signal);
  const files = make("div");
  const check = () => fill(files, () => checkedFiles(signal), signal);
  /** @type {[string, () => Promise<Node[]>][]} */
  const parts = [
    ["Transcripts", () => listOf(corpus, "transcript", signal)],
    [
      "Speakers",
      async () =>
        corpus.attributes.includes("speaker") ? listOf(corpus, "speaker", signal) : [paragraph("The files name none.")],
    ],
    ["Layers", () => layerList(corpus, signal)],
    ["Tags", () => tagList(corpus, signal)],
  ];
  const places = parts.map(() => make("div"));
  const sections = parts.map(([heading], index) => make("section", {}, make("h2", {}, heading), places[index]));
  // If something is wrong, that is what the reader has come for.
  const reading = make("section", {}, make("h2", {}, "How the files were read"), files);
  if (corpus.writable) sections.splice(notes.length ? 0 : 2, 0, reading);
  if (corpus.tagging.length) sections.splice(notes.length ? 0 : -1, 0, taggingReport(corpus));
  const content = make("div", { class: "overview", "aria-busy": "true" }, ...sections);
  (async () => {
    for (const [index, [, part]] of parts.entries()) if (!signal.aborted) await fill(places[index], part, signal);
    if (corpus.tokens > CHECKED_AT_ONCE) files.append(make("p", {}, action("Check all files now", check)));
    else if (corpus.writable && !signal.aborted) await check();
    content.ariaBusy = "false";
  })();
  const sizes = [
    counted(corpus.transcripts, "transcript"),
    counted(corpus.words, "word"),
    counted(corpus.tokens, "token"),
  ];
  return { status: sizes.join(", "), content, rows: 0, notes };
}
