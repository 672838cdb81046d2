// Writes values into queries, so that they stand for themselves.

export const ALL_WORDS = '[kind="word"]';

/** @param {string} text */
export const escaped = (text) => text.replace(/[\\"'.*+?^$|()[\]{}]/g, "\\$&");

/** @param {string} text */
export const quoted = (text) => `"${escaped(text)}"`;

/**
 * The condition that a key has just this value. The empty text stands for a missing one.
 * @param {string} key
 * @param {string} value
 * @returns {string}
 */
export function equals(key, value) {
  if (!value) return `${key}!=".+"`;
  const whole = `${key}=="${value.replace(/[\\"]/g, "\\$&")}"`;
  // Several who speak at once are counted under all their values, as in f|m.
  if (!key.startsWith("speaker.") || !value.includes("|")) return whole;
  return `(${whole} | ${value
    .split("|")
    .map((part) => equals(key, part))
    .join(" & ")})`;
}

/**
 * @param {string} key
 * @param {string} value
 */
export const shortForm = (key, value) =>
  /^\p{L}[\p{L}\p{M}]*$/u.test(value) ? `${key}=${value}` : `[${key}=${quoted(value)}]`;

const KEYWORDS =
  /^(within|containing|intersecting|fullyalignedwith|followedby|precededby|cut|expand|meet|union|MU|TAB|not|and|or|sort|count|group|show|words?|before|after)$/i;

/**
 * A word in any letter case, as spoken or as normalised. `*` stands for any letters.
 * @param {string} text
 */
export function word(text) {
  if (/^\p{L}[\p{L}\p{M}]*$/u.test(text) && !KEYWORDS.test(text)) return text;
  return `[word=${withWildcards(text)}%c | norm=${withWildcards(text)}%c]`;
}

/** @param {string} text */
export const withWildcards = (text) => `"${text.split("*").map(escaped).join(".*")}"`;

/** @param {string} key */
export const isMetadata = (key) => /^(speaker|person|transcript)([./]|$)/.test(key);
