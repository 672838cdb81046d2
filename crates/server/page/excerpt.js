// Copies one hit as an excerpt that can be quoted.

import { ask, request } from "./api.js";
import { byId } from "./dom.js";
import { report, tell } from "./messages.js";
import { listing, picked, state } from "./state.js";

/** @typedef {import("./api.js").Hit} Hit */

/** @param {Hit} one @param {Hit} other */
const isSame = (one, other) =>
  JSON.stringify([one.from, one.to, one.start, one.end, one.match]) ===
  JSON.stringify([other.from, other.to, other.start, other.end, other.match]);

/**
 * Its row may have changed since the page was shown, so it is looked for among the hits of its transcript.
 * @param {Hit} hit
 */
async function excerptOf(hit) {
  const own = { ...listing(), "having.transcript": hit.transcript, sort: null, sample: null, seed: null };
  for (let offset = 0; ; offset += 1000) {
    const { hits } = await ask("search", { ...own, context: 0, offset, limit: 1000 });
    if (!hits.length) throw new Error("this hit is no longer there. Search again");
    const index = hits.findIndex((other) => isSame(hit, other));
    if (index < 0) continue;
    const columns = state().getAll("column").join() || null;
    const parameters = {
      ...own,
      ...picked(["context"]),
      columns,
      format: "transcript",
      offset: offset + index,
      limit: 1,
    };
    const text = await (await request("export", parameters)).text();
    // The number in the list, and the count of hits under it, mean nothing in a paper.
    return text.slice(0, text.lastIndexOf("\n\n") + 1).replace(/^\(\d+\) /, "");
  }
}

/** @param {import("./lines.js").Line} line */
export async function copyExcerpt({ hit }) {
  const text = await excerptOf(hit).catch(report);
  if (!text) return;
  try {
    await navigator.clipboard.writeText(text);
    tell("The excerpt is copied. Set it in a fixed-width font.");
  } catch {
    byId("excerpt", HTMLDialogElement).showModal();
    byId("excerpt-text", HTMLTextAreaElement).value = text;
    byId("excerpt-text", HTMLTextAreaElement).select();
  }
}
