// Builds of the index: their progress, and the question before a tagger is installed.

import { ask, latestOnly, pause, post } from "./api.js";
import { byId, make } from "./dom.js";
import { sentence, worded } from "./wording.js";

/** @typedef {import("./api.js").Build} Build */

const ACTIVITIES = {
  reading: "Reading the transcripts",
  tagging: "Adding lemmas and tags",
  installing: "Installing the tagger. This takes up to a few minutes",
  asking: "Waiting for the tagger. The terminal in which you started this page asks whether to install it",
};
const [banner, progress] = [byId("building"), byId("progress", HTMLProgressElement)];
const restart = latestOnly();

/** @param {string} text @param {HTMLElement[]} [choices] Without these, it is under way. */
function announce(text, choices) {
  const line = byId("building-text");
  if (line.textContent !== text) line.replaceChildren(...worded(text));
  byId("building-choices").replaceChildren(...(choices ?? []));
  progress.hidden = Boolean(choices);
  banner.hidden = false;
}

const dismissal = () => make("button", { click: () => (banner.hidden = true) }, "Close");

byId("install").addEventListener("click", () => build({ tag: "true", install: "true" }));

/** Gives whether all is well. @param {Build} status */
function show({ activity, done, total, error, question }) {
  if (activity) {
    announce(`${ACTIVITIES[activity]}…`);
    if (total) progress.value = done / total;
    else progress.removeAttribute("value");
  } else if (question) {
    banner.hidden = true;
    byId("consent-text").textContent = question;
    byId("consent", HTMLDialogElement).showModal();
  } else if (error) {
    announce(sentence(error), [dismissal()]);
  } else {
    banner.hidden = true;
  }
  return !question && !error;
}

/**
 * Shows how the build goes until it is over, and gives its last status.
 * @param {(status: Build) => boolean} isOver
 * @param {AbortSignal} signal
 */
async function follow(isOver, signal) {
  for (;;) {
    const status = await ask("build", {}, signal);
    byId("title").textContent = status.title;
    if (isOver(status)) return status;
    show(status);
    await pause(250);
  }
}

/** Waits for the first build, and gives whether the corpus can be searched. */
export async function untilReady() {
  const status = await follow(({ ready, error }) => ready || Boolean(error), restart());
  // What became of an earlier build is no news.
  if (status.ready) banner.hidden = true;
  else show(status);
  if (status.ready && status.activity) followUpdate();
  return status.ready;
}

/** The server is updating the index by itself. The reader may be listening, so the page stays as it is. */
export async function followUpdate() {
  const signal = restart();
  try {
    // The server looks at the files only now and then.
    do {
      if (!show(await follow(({ activity }) => !activity, signal))) return;
      await pause(1000);
    } while ((await ask("corpus", {}, signal)).notes.some(isBeingUpdated));
    const reload = make("button", { click: () => location.reload() }, "Search again");
    announce("The index is up to date again.", [reload]);
  } catch {
    // The next search says what is wrong.
  }
}

/** @param {string} note */
export const isBeingUpdated = (note) => note.includes("being brought up to date");

/**
 * Every list of names on the page may be out of date after this, so the page is loaded anew.
 * @param {Record<string, string>} parameters
 */
export async function build(parameters) {
  const signal = restart();
  try {
    show(await post("build", parameters));
    banner.scrollIntoView({ block: "nearest" });
    if (show(await follow(({ activity }) => !activity, signal))) location.reload();
    else banner.querySelector("button")?.focus();
  } catch (error) {
    if (!signal.aborted) announce(sentence(error), [dismissal()]);
  }
}
