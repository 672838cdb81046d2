// The picture of a hit's sound.

import assert from "node:assert/strict";
import { assertAccessible, inRepository, pageTest, serve, texts, visit } from "./support.js";

const sample = await serve(inRepository("data/sample"));

async function open(page, word) {
  await visit(page, { q: word });
  await page.locator("#rows mark").first().click();
}

const seek = (page, time) =>
  page.locator("#transcript-player").evaluate((player, to) => (player.currentTime = to), time);

pageTest("a hit opens with its waveform, pitch, words and phones, which follow the sound", sample, async (page) => {
  await open(page, "Verspätung");
  await page.locator("#sound .picture").waitFor();
  assert.deepEqual((await texts(page, "#sound .words span")).slice(-2), ["viel", "Verspätung"]);
  assert.equal((await texts(page, "#sound .phones span")).at(-1), "N");
  const [high, low] = (await texts(page, "#sound .hertz")).map((label) => parseInt(label));
  assert(low > 100 && low < 200 && high > 200 && high < 400, `${low}-${high}`);
  for (const curve of ["waveform", "contour"])
    assert((await page.locator(`#sound .${curve}`).boundingBox()).width > 200);
  await assertAccessible(page);

  await page.locator("#sound .words span", { hasText: "viel" }).click();
  await page.waitForFunction(() => {
    const player = document.querySelector("#transcript-player");
    return player.played.length && player.paused && !player.ended;
  });
  const { hits } = await (await fetch(`${sample}api/search?q=Verspätung`)).json();
  await seek(page, (hits[0].start + hits[0].end) / 2);
  await page.locator("#sound .words .now", { hasText: "Verspätung" }).waitFor();
  const [cursor, hit] = await Promise.all(
    [".cursor", ".hit"].map((part) => page.locator(`#sound ${part}`).boundingBox()),
  );
  assert(cursor.x >= hit.x - 2 && cursor.x < hit.x + hit.width);

  await seek(page, 16.1);
  await page.locator("#sound .words span", { hasText: "doch" }).waitFor();
});

pageTest("a hit without a recording has no picture", sample, async (page) => {
  await open(page, "seltsames");
  await page.locator("#talk mark").waitFor();
  assert.equal(await page.locator("#sound *").count(), 0);
});
