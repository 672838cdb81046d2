// Plays recordings, whole or for one stretch.

import { ask } from "./api.js";
import { state } from "./state.js";

/** @typedef {import("./api.js").Recording} Recording */

const probe = document.createElement("video");

/**
 * For each transcript that has one, the first recording that this browser may be able to play.
 * @param {string[]} names
 * @param {AbortSignal} signal
 * @returns {Promise<Map<string, Recording>>}
 */
export async function recordingsOf(names, signal) {
  const { recordings } = await ask(
    "recordings",
    [...new Set(names)].map((name) => ["transcript", name]),
    signal,
  );
  const found = Object.entries(recordings).filter(([, all]) => all.length);
  return new Map(found.map(([name, all]) => [name, all.find(({ type }) => probe.canPlayType(type)) ?? all[0]]));
}

export class Player {
  /**
   * @param {HTMLVideoElement} media
   * @param {(error: Error) => void} report
   */
  constructor(media, report) {
    this.media = media;
    this.end = Infinity;
    this.offset = 0;
    /** @type {number | undefined} */
    this.timer = undefined;
    /** Is told whether the stretch was heard to its end. @type {(isWhole: boolean) => void} */
    this.finish = () => {};
    media.addEventListener("error", () => {
      this.finish(false);
      report(new Error("this browser cannot play the recording. MP3, WAV and MP4 work in all"));
    });
    addEventListener("statechange", () => this.setSpeed());
    // `timeupdate` comes only four times a second, which is a word too late.
    media.addEventListener("play", () => {
      clearInterval(this.timer);
      this.timer = setInterval(() => this.tick(), 20);
    });
    media.addEventListener("pause", () => {
      if (!media.paused) return;
      clearInterval(this.timer);
      this.finish(media.ended || this.time >= this.end);
      // The browser's own button plays on from here.
      this.end = Infinity;
    });
  }

  /** The time in the transcript, which may have another origin than the recording. */
  get time() {
    return this.media.currentTime - this.offset;
  }

  set time(seconds) {
    this.media.currentTime = Math.max(0, seconds + this.offset);
  }

  setSpeed() {
    const speed = Math.min(4, Math.max(0.25, Number(state().get("speed")) || 1));
    if (this.media.defaultPlaybackRate !== speed) this.media.playbackRate = this.media.defaultPlaybackRate = speed;
  }

  tick() {
    if (this.time >= this.end) this.media.pause();
    this.media.dispatchEvent(new Event("tick"));
  }

  /** @param {Recording} recording */
  load({ url, offset }) {
    this.offset = offset;
    if (this.media.getAttribute("src") !== url || this.media.error) this.media.src = url;
  }

  /**
   * @param {number} start
   * @param {number} [end]
   * @returns {Promise<boolean>} Whether it was heard to its end.
   */
  play(start, end = Infinity) {
    this.finish(false);
    this.end = end;
    this.time = start;
    this.setSpeed();
    return new Promise((resolve) => {
      this.finish = resolve;
      // Either another stretch has taken over, or the `error` event tells.
      this.media.play().catch(() => resolve(false));
    });
  }
}
