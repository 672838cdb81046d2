// The transcript around a hit, which follows the sound.

import { ask, latestOnly } from "./api.js";
import { byId, make } from "./dom.js";
import { sentence } from "./messages.js";
import { Player, recordingsOf } from "./player.js";
import { go, state } from "./state.js";
import { contributionElement, tokenElement } from "./talk.js";

/** @typedef {import("./api.js").Transcript} Transcript @typedef {import("./api.js").Token} Token */

/** The tokens that are shown on each side of the position of interest. */
const REACH = 1500;
const [dialog, talk] = [byId("transcript", HTMLDialogElement), byId("talk")];
const restart = latestOnly();
const report = (/** @type {unknown} */ error) => (byId("transcript-error").textContent = sentence(error));
const player = new Player(byId("transcript-player", HTMLVideoElement), report);

/** @type {{token: Token, element: HTMLElement}[]} */
let shown = [];
/** @type {HTMLElement | undefined} */
let followed;
let [address, total] = ["", 0];
/** Whether each layer is shown, once the reader has chosen. @type {Map<string, boolean>} */
const chosenLayers = new Map();

/** @param {Transcript} transcript */
function showAbout({ metadata, speakers }) {
  const facts = (/** @type {Record<string, string>} */ all) =>
    Object.entries(all)
      .map((fact) => fact.join(": "))
      .join(" · ");
  const rows = [...Object.entries(metadata), ...Object.entries(speakers).map(([name, all]) => [name, facts(all)])];
  byId("about").replaceChildren(
    ...rows.flatMap(([name, value]) => [make("dt", {}, name), make("dd", { dir: "auto" }, value)]),
  );
}

/** Of many layers, only translations are shown at first. @param {Transcript} transcript */
function showLayers({ spans }) {
  const layers = [...new Set(spans.filter((span) => span.value).map((span) => span.layer))];
  /** @param {string} layer */
  const toggle = (layer) => {
    const box = make("input", { type: "checkbox" });
    const rows = /** @type {NodeListOf<HTMLElement>} */ (talk.querySelectorAll(`[data-layer="${CSS.escape(layer)}"]`));
    const apply = () => rows.forEach((row) => (row.hidden = !box.checked));
    const isTranslation = /^([a-z]{2}|.*transl.*)$/i.test(layer);
    box.checked = chosenLayers.get(layer) ?? (layers.length <= 3 || isTranslation);
    box.addEventListener("change", () => chosenLayers.set(layer, box.checked) && apply());
    apply();
    return make("label", {}, box, make("bdi", {}, layer));
  };
  byId("layers").replaceChildren(...layers.map(toggle));
}

/** The first and last position of the hit. */
const hit = () =>
  /^(\d+)-(\d+)$/
    .exec(state().get("at") ?? "")
    ?.slice(1)
    .map(Number) ?? [-1, -1];

/** @param {number} centre The position to show. */
async function load(centre) {
  const [name, signal, [from, to]] = [state().get("open") ?? "", restart(), hit()];
  shown = [];
  try {
    const offset = Math.max(0, centre - REACH);
    const transcript = await ask("transcript", { name, offset, limit: 2 * REACH }, signal);
    const recording = (await recordingsOf([name], signal)).get(name);
    /** @param {Token} token */
    const element = (token) => {
      const isHit = token.position >= from && token.position <= to;
      const element = tokenElement(isHit ? { ...token, role: "match" } : token, state().has("tags"));
      if (token.start !== undefined) element.dataset.start = String(token.start);
      shown.push({ token, element });
      return element;
    };
    talk.replaceChildren(
      ...transcript.contributions.map((one) => contributionElement(one, transcript.spans, element, Boolean(recording))),
    );
    talk.classList.toggle("playable", Boolean(recording));
    total = transcript.total;
    byId("transcript-name").textContent = [name, transcript.metadata.title].filter(Boolean).join(" · ");
    byId("earlier").hidden = offset === 0;
    byId("later").hidden = offset + 2 * REACH >= total;
    showAbout(transcript);
    showLayers(transcript);
    player.media.hidden = !recording;
    const focal = shown.find(({ token }) => token.position === centre);
    if (recording) {
      player.media.classList.toggle("sound-only", !recording.type.startsWith("video"));
      player.load(recording);
      if (player.media.paused) player.time = (focal?.token.start ?? 0) - 0.5;
    }
    focal?.element.scrollIntoView({ block: "center" });
  } catch (error) {
    if (!signal.aborted) report(error);
  }
}

function follow() {
  const time = player.time;
  /** @type {HTMLElement | undefined} */
  let latest;
  for (const { token, element } of shown) {
    const isNow = (token.start ?? Infinity) <= time && time < (token.end ?? 0);
    element.classList.toggle("now", isNow);
    if (isNow) latest = element;
  }
  if (latest && latest !== followed) latest.scrollIntoView({ block: "nearest" });
  followed = latest ?? followed;
  const timed = shown.filter(({ token }) => token.start !== undefined).map(({ token }) => token);
  if (!timed.length || player.media.paused) return;
  // The sound has left the stretch that is shown.
  if (!byId("later").hidden && timed.every(({ start = 0 }) => start < time)) turn(1);
  else if (!byId("earlier").hidden && timed.every(({ start = 0 }) => start > time + 1)) turn(-1);
}

/** @param {number} direction */
function turn(direction) {
  const edge = shown.at(direction < 0 ? 0 : -1);
  if (edge) load(edge.token.position);
}

player.media.addEventListener("tick", follow);
player.media.addEventListener("seeked", () => player.media.played.length && follow());
byId("earlier").addEventListener("click", () => turn(-1));
byId("later").addEventListener("click", () => turn(1));
byId("close").addEventListener("click", () => dialog.close());
dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
dialog.addEventListener("close", () => {
  player.media.pause();
  if (state().has("open") && !dialog.open) go({ open: null, at: null });
});
talk.addEventListener("click", ({ target }) => {
  const start = target instanceof Element && target.closest("[data-start]")?.getAttribute("data-start");
  if (start && !player.media.hidden && !getSelection()?.toString()) player.play(Number(start));
});

export function showTranscript() {
  const name = state().get("open");
  const wanted = name ? JSON.stringify([name, hit()]) : "";
  if (wanted === address) return;
  address = wanted;
  restart();
  if (!name) return dialog.close();
  player.media.pause();
  player.media.hidden = true;
  for (const id of ["talk", "about", "layers", "transcript-error"]) byId(id).replaceChildren();
  byId("transcript-name").textContent = name;
  if (!dialog.open) dialog.showModal();
  load(Math.max(0, hit()[0]));
}
