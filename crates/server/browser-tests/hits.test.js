// Working through hits: keys, playback, columns, excerpts, the score and collections.

import assert from "node:assert/strict";
import { api, assertAccessible, boxes, button, copyOfSample, exportedLines } from "./support.js";
import { pageTest, query, serve, settled, texts, visit } from "./support.js";

const sample = await serve(copyOfSample());
const IN_VOICEMAIL = { q: "sehr", "is.transcript": "voicemail" };

/** Waits until the keyboard is on this line of the page, from 1. */
const untilOn = (page, line) => page.locator(`tbody tr:nth-child(${line}):focus`).waitFor();

/** The stretches of the recording that have been heard. */
const heard = (page) =>
  page
    .locator("#line-player")
    .evaluate(({ played }) =>
      Array.from({ length: played.length }, (_, index) => [played.start(index), played.end(index)]),
    );

pageTest("keys move through the lines and their pages, also beside the open transcript", sample, async (page) => {
  const { total, hits } = await api(sample, "search", { q: "pos=NN", limit: 12 });
  const assertOpen = async (rank) => {
    await page.getByText(`Hit ${rank} of ${total}`).waitFor();
    await page.locator("#talk mark", { hasText: hits[rank - 1].match }).waitFor();
  };
  await visit(page, { q: "pos=NN", size: 10 });
  await query(page).press("ArrowDown");
  for (let line = 1; line <= 10; line++) {
    await untilOn(page, line);
    await page.keyboard.press("ArrowDown");
  }
  await untilOn(page, 1);
  assert.equal((await texts(page, "td.hit"))[0], hits[10].match);
  await page.keyboard.press("ArrowUp");
  await untilOn(page, 10);
  await page.keyboard.press("Enter");
  await assertOpen(10);
  await page.keyboard.press("n");
  await assertOpen(11);
  await button(page, "Next hit").click();
  await assertOpen(12);
  await page.keyboard.press("p");
  await assertOpen(11);
  await page.keyboard.press("Escape");
  await untilOn(page, 1);
});

pageTest(
  "space plays a line with its padding, and “Play all” the others, at the chosen speed",
  sample,
  async (page) => {
    const { hits } = await api(sample, "search", { q: "sehr", where: "transcript=voicemail" });
    await visit(page, IN_VOICEMAIL);
    await button(page, "More").click();
    await page.getByLabel("Padding").fill("0.2");
    await page.getByLabel("Padding").press("Tab");
    await page.getByLabel("Speed").selectOption("2");
    await button(page, "Play all").waitFor();
    await assertAccessible(page);
    await page
      .locator("#line-player")
      .evaluate((media) => media.addEventListener("play", () => (window.from ??= media.currentTime)));
    await page.locator("tbody tr").first().press("Space");
    await page.locator(".play[aria-pressed=true]").waitFor({ state: "detached" });
    const [start, end] = await page.locator("#line-player").evaluate((media) => [window.from, media.currentTime]);
    assert(Math.abs(start - (hits[0].start - 0.2)) < 0.05 && end >= hits[0].end + 0.15, `${start} to ${end}`);
    assert.deepEqual(await page.locator("#line-player").evaluate((media) => [media.playbackRate, media.ended]), [
      2,
      false,
    ]);
    await button(page, "Play all").click();
    await untilOn(page, hits.length);
    await button(page, "Play all").waitFor();
    const stretches = await heard(page);
    for (const hit of hits)
      assert(
        stretches.some(([start, end]) => start <= hit.start && hit.end <= end),
        `${stretches}`,
      );
  },
);

pageTest(
  "metadata and layers become columns of the page and of its export, and one line an excerpt",
  sample,
  async (page) => {
    const { hits } = await api(sample, "search", {
      q: "sehr",
      where: "transcript=voicemail",
      columns: "speaker.age,en",
    });
    await visit(page, IN_VOICEMAIL);
    await button(page, "More").click();
    for (const label of ["speaker.age", "en"]) {
      await page.getByLabel("Add a column").selectOption({ label });
      await settled(page);
    }
    assert.deepEqual(
      await texts(page, "td.column"),
      hits.flatMap((hit) => [String(hit["speaker.age"]), hit.en]),
    );
    const [heading, first] = await exportedLines(page);
    assert(/speaker\.age,<?en/.test(heading) && first.includes(hits[0].en), heading);
    await button(page, "Remove the column speaker.age").click();
    await settled(page);
    await page.locator("tbody tr").last().press("c");
    await page.getByText("The excerpt is copied").waitFor();
    const excerpt = await page.evaluate(() => navigator.clipboard.readText());
    assert(excerpt.includes(hits.at(-1).en) && !excerpt.includes(hits[0].en), excerpt);
    assert.doesNotMatch(excerpt, /^\(|hits/);
    await page.getByLabel("Add a column").selectOption("partner:word");
    await button(page, "Remove column: partner:word").click();
    assert.equal(await settled(page), `${hits.length} hits`);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("a line shows where time runs back, and measures of its sound; excerpts go to Word", sample, async (page) => {
  const [hit] = (await api(sample, "search", { q: "mhm", context: 20, tokens: true })).hits.flatMap(
    ({ tokens }) => tokens.find(({ jump }) => jump) ?? [],
  );
  await visit(page, { q: "mhm", context: 20 });
  assert((await texts(page, ".turn")).includes(`←${hit.jump.toFixed(1)}s`));
  const { hits } = await api(sample, "search", { q: "sehr", where: "transcript=voicemail", columns: "pitch" });
  await visit(page, { ...IN_VOICEMAIL, context: "3s" });
  await button(page, "More").click();
  await page.getByLabel("Add a column").selectOption("pitch");
  await settled(page);
  assert(hits[0].pitch > 50 && Math.abs((await texts(page, "td.column"))[0] - hits[0].pitch) < 0.01);
  await page.getByText("Export", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Excerpts for Word").click()]);
  assert.equal(download.suggestedFilename(), "hits.docx");
});

pageTest(
  "the score has a row for each speaker and layer, and overlaps stand one above the other",
  sample,
  async (page) => {
    await visit(page, { q: "wenn ich ihn öle" });
    await page.locator("td.hit").click();
    await page.locator("#talk mark").first().waitFor();
    await page.getByLabel("Show as").selectOption("score");
    const system = "#talk.score li:has(mark)";
    const [hit] = await boxes(page, `${system} mark`);
    const others = await boxes(page, `${system} .staff:not(:has(mark)) .token`);
    assert(others.some(({ left, right, bottom }) => bottom <= hit.top && left < hit.right && right > hit.left));
    const labels = new Set(await texts(page, "#talk .label"));
    assert(
      ["DI", "EL", "DI [action]"].every((label) => labels.has(label)),
      [...labels].join(),
    );
    const { total } = await api(sample, "transcript", { name: "bicycle", limit: 0 });
    assert.equal(await page.locator("#talk .token").count(), total);
    assert(await page.locator("#reading").evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));
    await assertAccessible(page);
  },
);

pageTest(
  "lines are ticked, dropped and coded into a collection, which is counted, exported and imported",
  sample,
  async (page) => {
    const stored = async (summary) => {
      await page.locator("#collection", { hasText: summary }).waitFor();
      const { items } = await api(sample, "collection", { collection: "answers" });
      return items.map(({ status, codes }) => `${status} ${codes.its_function ?? ""}`.trim());
    };
    const enter = async (label, text) => {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.getByLabel(label, { exact: true }).press("Enter");
      await settled(page);
    };
    await visit(page, { q: "nee", size: 10 });
    await button(page, "Collect").click();
    await enter("Collection", "answers");
    await enter("Code", "its function");
    await enter("with the values", "denial, surprise");
    await page.locator("tbody tr").first().focus();
    for (const key of ["1", "2", "d", "x"]) await page.keyboard.press(key);
    assert.deepEqual(await stored("3 kept, 1 dropped"), ["kept denial", "kept surprise", "dropped", "kept"]);
    await assertAccessible(page);
    await page.keyboard.press("Enter");
    await page.locator("#hit-coding").getByRole("combobox").selectOption("denial");
    assert.equal((await stored("4 kept, 1 dropped")).at(-1), "kept denial");
    await page.keyboard.press("Escape");
    await page.waitForURL((url) => !url.searchParams.has("open"));
    await page.reload();
    await settled(page);
    await page.locator("td.coding input").nth(3).click();
    await stored("3 kept, 1 dropped");
    const lists = await page.locator("td.coding select").evaluateAll((all) => all.map(({ value }) => value));
    assert.deepEqual(lists.slice(0, 6), ["denial", "surprise", "", "", "denial", ""]);
    await page.getByRole("link", { name: "Show the collection" }).click();
    assert.equal(await settled(page), "3 hits");
    const table = (await exportedLines(page)).join("\n").replace("surprise", "doubt");
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "coded.csv", mimeType: "text/csv", buffer: Buffer.from(table) });
    await page.locator("#shortcuts", { hasText: "doubt" }).waitFor();
    await settled(page);
    await page.getByRole("link", { name: "Count the codes" }).click();
    await settled(page);
    assert.deepEqual(await texts(page, "tbody th, tbody td:first-of-type"), ["denial", "2", "doubt", "1"]);
    await visit(page, { q: "nee", collection: "answers" });
    await button(page, "Keep all 10 hits").click();
    await stored("9 kept, 1 dropped");
  },
);
