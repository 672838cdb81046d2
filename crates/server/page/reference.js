// The query language in brief, and the names and tags that this corpus has.

import { byId, make } from "./dom.js";
import { tagTable } from "./tags.js";
import { sentence, taggingOffer, worded } from "./wording.js";

/** @type {Record<string, [query: string, meaning: string][]>} */
const LANGUAGE = {
  "One word": [
    ["house", "this word, as spoken or as normalised, in any letter case"],
    ['"un.*"', "a pattern: . is any letter, and .* any letters"],
    ['"uber"%cd', "%c ignores case, and %d accents"],
    ["lemma=go", "every form of a lemma"],
    ["upos=ADJ", "a word class; pos= takes a tag"],
    ['[lemma="go" & word!="goes"]', "& is and, | is or, ! is not"],
    ['[lemma=="go"]', "the whole value, and not a part as in “go to”"],
    ["[]", "any token; <word/> is any word"],
  ],
  Sequences: [
    ["you know", "neighbours in one turn"],
    ["(very | quite) good", "alternatives"],
    ["a <word/>? house", "? at most once, * any number of times, + at least once"],
    ["either []{0,5} other", "from 0 to 5 tokens between"],
    ["a:[] b:[] :: a.word = b.word", "labels, and a condition that compares them"],
  ],
  "Near each other": [
    ["very within 3 good", "at most 3 tokens apart, on either side"],
    ["good within 2 words after very", "counting only words, on one side"],
    ["very !within 3 good", "! keeps the others"],
    ["well followedby <pause/>", "a direct neighbour; also precededby"],
    ["yes within 2s after no", "a distance in time, to anyone’s words"],
  ],
  "Talk and time": [
    ["<pause/>", "also <vocal/>, <incident/> and <pc/> for punctuation"],
    ['[kind="pause" & dur>=1]', "numbers compare as numbers"],
    ["[duration>0.6]", "seconds; also start and end"],
    ['[word="yes" & speaker="A"]', "by speaker; also by metadata"],
    ["yes within <overlap/>", "during someone else’s talk"],
    ["<floor offset>1/>", "a turn after a second’s gap; a listener’s mhm is none"],
    ["yes precededby <another-speaker/>", "at a change of speaker"],
  ],
  "Layers and units": [
    ["<u/>", "each span of a layer; u are the contributions"],
    ["<u words>=12/>", 'spans by an attribute; <layer="value"/> by their value'],
    ["<turn> well", "at the start of a span; </turn> is its end"],
    ["<u/> containing well", "also within, intersecting and fullyalignedwith"],
    ["well expand to u", "each hit, widened to a span"],
    ["_ -obj-> _", "in a parsed corpus, a head with this dependent"],
  ],
};

/** @param {string} heading @param {...(Node | string)} content */
const section = (heading, ...content) => make("section", {}, make("h2", {}, heading), ...content);

/** @param {import("./api.js").Corpus} corpus */
async function fill(corpus) {
  const entry = (/** @type {string[]} */ [query, meaning]) => [
    make("dt", {}, make("code", {}, query)),
    make("dd", {}, meaning),
  ];
  const language = Object.entries(LANGUAGE).map(([heading, all]) =>
    section(heading, make("dl", {}, ...all.flatMap(entry))),
  );
  const collections = corpus.collections.map(({ name }) => name);
  const names = Object.entries({
    Attributes: corpus.attributes,
    Layers: corpus.layers,
    Collections: collections,
    Metadata: corpus.metadata,
  })
    .filter(([, all]) => all.length)
    .flatMap(([kind, all]) => [make("dt", {}, kind), make("dd", {}, make("code", {}, all.join(", ")))]);
  const tags = section("The tags of this corpus");
  byId("reference").replaceChildren(
    make("div", { class: "language" }, ...language, section("The names in this corpus", make("dl", {}, ...names))),
    tags,
  );
  if (!corpus.attributes.includes("pos")) return tags.append(make("p", {}, "It has none.", ...taggingOffer()));
  tags.append(await tagTable().catch((error) => make("p", {}, ...worded(sentence(error)))));
}

/** @param {import("./api.js").Corpus} corpus */
export function startReference(corpus) {
  const drawer = byId("reference-drawer", HTMLDetailsElement);
  drawer.addEventListener("toggle", () => drawer.open && fill(corpus));
  drawer.addEventListener(
    "click",
    ({ target }) => target instanceof Element && target.closest("a") && (drawer.open = false),
  );
}
