// Requests to the server, and the shapes of its answers.

/**
 * @typedef {{title: string, transcripts: number, words: number, language: string, timed: boolean, attributes: string[],
 *   layers: string[], layer_attributes: Record<string, string[]>, metadata: string[], notes: string[]}} Corpus
 * @typedef {{position: number, text: string, kind: string, norm?: string, lemma?: string, pos?: string, turn?: string,
 *   role?: "match" | "partner", start?: number, end?: number}} Token
 * @typedef {{transcript: string, speaker: string | null, from: number, to: number, start: number | null,
 *   end: number | null, match: string, units?: string[], tokens: Token[]}} Hit
 * @typedef {{total: number, notes: string[], hits: Hit[]}} Hits
 * @typedef {{value: string | null, count: number} & Record<string, string | number | null>} Row
 * @typedef {{total: number, total_rows: number, notes: string[], columns: string[], rows: Row[]}} Table
 * @typedef {{layer: string, from: number, to: number, value: string | null, attributes: Record<string, string>}} Span
 * @typedef {{speaker: string | null, tokens: Token[]}} Contribution
 * @typedef {{name: string, total: number, metadata: Record<string, string>, contributions: Contribution[],
 *   speakers: Record<string, Record<string, string>>, spans: Span[]}} Transcript
 * @typedef {{url: string, type: string, offset: number}} Recording
 * @typedef {{parameter: string, text: string, start: number, end: number}} Place
 * @typedef {{corpus: Corpus, search: Hits, table: Table, transcript: Transcript,
 *   recordings: {recordings: Record<string, Recording[]>}}} Answers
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

/**
 * @param {string} route
 * @param {Parameters | string[][]} parameters
 * @param {AbortSignal} [signal]
 */
export async function request(route, parameters, signal) {
  const pairs = Array.isArray(parameters) ? parameters : Object.entries(parameters);
  const given = pairs.filter(([, value]) => value !== null && value !== undefined);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  const response = await fetch(`api/${route}?${query}`, { signal }).catch((error) => {
    throw signal?.aborted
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
