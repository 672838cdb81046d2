// Requests to the server, and the shapes of its answers.

/**
 * @typedef {{title: string, transcripts: number, tokens: number, words: number, language: string, timed: boolean,
 *   attributes: string[], layers: string[], layer_attributes: Record<string, string[]>, metadata: string[],
 *   units: Record<string, string[]>, dependencies: boolean, notes: string[], writable: boolean, buildable: boolean,
 *   tagging: {language: string, tagger: string | null, count: number, examples: string[]}[]}} Contents
 * @typedef {{values: number, described: number, has_gaps: boolean, kind: "number" | "date" | "text",
 *   range?: [string, string]}} MetadataKey
 * @typedef {{name: string, items: number, dropped: number, lost: number, codes: Record<string, Record<string, number>>,
 *   error: string | null}} Collection
 * @typedef {Contents & {keys: Record<string, MetadataKey>, collections: Collection[]}} Corpus
 * @typedef {{position: number, text: string, kind: string, norm?: string, lemma?: string, pos?: string, turn?: string,
 *   role?: "match" | "partner", jump?: number, start?: number, end?: number}} Token
 * @typedef {{hit: string, status: "kept" | "dropped" | null, codes: Record<string, string>}} Collected
 * @typedef {{transcript: string, speaker: string | null, from: number, to: number, start: number | null,
 *   end: number | null, match: string, units?: string[], tokens: Token[], collected?: Collected}} Hit
 * @typedef {{total: number, notes: string[], hits: Hit[]}} Hits
 * @typedef {{value: string | null, count: number} & Record<string, string | number | null>} Row
 * @typedef {{total: number, total_rows: number, notes: string[], columns: string[], rows: Row[]}} Table
 * @typedef {{layer: string, from: number, to: number, value: string | null, attributes: Record<string, string>,
 *   speaker?: string, start?: number, end?: number}} Span
 * @typedef {{speaker: string | null, tokens: Token[]}} Contribution
 * @typedef {{name: string, total: number, metadata: Record<string, string>, contributions: Contribution[],
 *   speakers: Record<string, Record<string, string>>, spans: Span[]}} Transcript
 * @typedef {{url: string, type: string, offset: number}} Recording
 * @typedef {{title: string, ready: boolean, activity: "reading" | "tagging" | "installing" | "asking" | null,
 *   done: number, total: number, error: string | null, question: string | null}} Build
 * @typedef {{code: string, title: string, severity: string, doubt: boolean, count: number, fix: string,
 *   examples: {file: string, line: number | null, message: string | null, setting: string | null}[]}} Findings
 * @typedef {{findings: Findings[], other_files: {count: number, examples: string[]}, notes: string[]}} Check
 * @typedef {{transcript: string, speaker: string | null, left: string, match: string, right: string, cause: string,
 *   codes: Record<string, string>}} Item
 * @typedef {{message: string, notes: string[], unused?: string[]}} Edit
 * @typedef {{parameter: string, text: string, start: number, end: number}} Place
 * @typedef {{corpus: Contents, metadata: {keys: Record<string, MetadataKey>}, search: Hits, table: Table,
 *   transcript: Transcript, recordings: {recordings: Record<string, Recording[]>}, build: Build, findings: Check,
 *   collections: {collections: Collection[]}, collection: {total: number, items: Item[]}, collect: Edit,
 *   import: Edit}} Answers
 * @typedef {Record<string, string | number | null | undefined>} Parameters
 */

export class Refusal extends Error {
  /** @param {{message: string, help?: string, place?: Place}} error */
  constructor({ message, help, place }) {
    super(message);
    this.help = help;
    this.place = place;
  }
}

/** @param {Parameters | string[][]} parameters */
function form(parameters) {
  const pairs = Array.isArray(parameters) ? parameters : Object.entries(parameters);
  const given = pairs.filter(([, value]) => value !== null && value !== undefined);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
}

/** @param {string} route @param {Parameters | string[][]} parameters */
export const addressOf = (route, parameters) => `api/${route}?${form(parameters)}`;

/** @param {string} address @param {RequestInit} options */
async function answer(address, options) {
  const response = await fetch(address, options).catch((error) => {
    throw options.signal?.aborted
      ? error
      : new Refusal({ message: "the server does not answer. Is corpus-serve still running?" });
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => undefined);
  throw new Refusal(
    body?.error ?? { message: `the server refused the request: ${response.status} ${response.statusText}` },
  );
}

/**
 * @param {string} route
 * @param {Parameters | string[][]} parameters
 * @param {AbortSignal} [signal]
 */
export const request = (route, parameters, signal) => answer(addressOf(route, parameters), { signal });

/**
 * A request that changes something.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Parameters} parameters
 * @param {File} [file]
 * @returns {Promise<Answers[Route]>}
 */
export async function post(route, parameters, file) {
  const address = addressOf(route, file ? parameters : {});
  return (await answer(address, { method: "POST", body: file ?? form(parameters) })).json();
}

/**
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Parameters | string[][]} parameters
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answers[Route]>}
 */
export async function ask(route, parameters, signal) {
  return (await request(route, parameters, signal)).json();
}

/** Gives a function that aborts the requests of its last call, which stops their searches too. */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/**
 * Gives a function that asks only at its first call, and again after a failure.
 * @template Answer
 * @param {() => Promise<Answer>} asking
 */
export function once(asking) {
  /** @type {Promise<Answer> | undefined} */
  let answer;
  return () =>
    (answer ??= asking().catch((error) => {
      answer = undefined;
      throw error;
    }));
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
