// From a folder to the first hit, and finding one's way in a corpus.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { api, assertAccessible, button, elanOf, folderOf, inRepository } from "./support.js";
import { pageTest, query, serve, settled, texts, visit } from "./support.js";

/** The controls that a newcomer may meet on the sample: at first, and beside a concordance. */
const CALM = [50, 44];
const talk = elanOf(["das is ein sehr schönes Haus", "(0.5) ja das finde ich auch", "((lacht)) und sehr alt"]);
const corrected = folderOf("corrected", { "kitchen.eaf": talk });
const [sample, folder, changing] = await Promise.all([
  serve(inRepository("data/sample")),
  serve(folderOf("talks", { "kitchen.eaf": talk, "cut.eaf": talk.slice(0, 300) })),
  serve(corrected),
]);

const rowsOf = (page, table) => page.getByRole("table", { name: table }).locator("tbody tr").allInnerTexts();

pageTest("the page shows how the first build goes, and then finds what was typed meanwhile", folder, async (page) => {
  const json = { title: "talks", ready: false, activity: "reading", done: 1, total: 4, error: null };
  await page.route("**/api/build?", (route) => route.fulfill({ json }));
  await page.goto("");
  await page.locator('#progress[value="0.25"]').waitFor();
  assert(await page.getByText("Reading the transcripts").isVisible());
  await assertAccessible(page);
  await query(page).fill("sehr");
  await query(page).press("Enter");
  await page.unroute("**/api/build?");
  await page.locator("#status", { hasText: "2 hits" }).waitFor();
  assert(await page.locator("#building").isHidden());
});

pageTest("a note leads to the tab that tells what was read", folder, async (page) => {
  await visit(page, { q: "sehr" });
  await button(page, "Details").click();
  await page.locator('.overview[aria-busy="false"]').waitFor();
  assert.match(await page.locator(".finding[open]").innerText(), /^Left out:.*cut\.eaf/s);
  assert.match((await rowsOf(page, "Transcripts")).join(), /^kitchen\s+14\s+2\s+none$/);
  assert.match((await rowsOf(page, "Speakers")).join(), /^Anna\s+9\s+1,Ben\s+5\s+1$/);
  assert.match((await rowsOf(page, "Tiers")).join(), /kitchen\.eaf\s+Speech\s+Anna.*Ben.*Annotation\s+translation/s);
  assert.match((await rowsOf(page, "Layers")).join(), /translation\s+annotation\s+a house/);
  await assertAccessible(page);
  await page.getByRole("link", { name: "kitchen" }).click();
  await page.locator("#talk").getByText("schönes").waitFor();
});

pageTest("the first word of a turn is found after a pause or a laugh", folder, async (page) => {
  await visit(page, {});
  await page.locator("#examples li", { hasText: "the first word of a turn" }).getByRole("link").click();
  await settled(page);
  assert.deepEqual(await texts(page, "td.hit"), ["das", "ja", "und"]);
});

pageTest("a transcript that is saved meanwhile is read again, and an old line says so", changing, async (page) => {
  await visit(page, { q: "schönes" });
  writeFileSync(join(corrected, "kitchen.eaf"), talk.replace("das is", "also das is"));
  while (!(await api(changing, "search", { q: "also" })).total) await setTimeout(100);
  await page.locator("td.hit").click();
  await page.getByText("This transcript has changed").waitFor();
  await page.keyboard.press("Escape");
  await page.waitForURL((url) => !url.searchParams.has("open"));
  await query(page).press("Enter");
  await settled(page);
  assert.match((await texts(page, "td.before"))[0], /^also das is/);
});

pageTest("notes and errors name the page's controls, and no flags", folder, async (page) => {
  await visit(page, {});
  for (const q of ["lemma=sehr within 3 pos=ADJ", "_ -obj-> _", "[lemma=$verbs]", "sehr sort by word", "sehr []+"]) {
    await query(page).fill(q);
    await query(page).press("Enter");
    await settled(page);
    const said = await texts(page, "#error p, #notes p");
    assert(
      said.some((text) => !text.includes("incomplete")),
      q,
    );
    assert.doesNotMatch(said.join(" "), /`|--\w|docs\/|corpus-(index|query)/);
  }
  await button(page, "the strategy “longest”").click();
  await settled(page);
  assert.equal((await texts(page, "td.hit"))[0], "sehr schönes Haus");
});

pageTest("a newcomer meets few controls, examples that have hits, and a reference", sample, async (page) => {
  const controls = () =>
    page
      .locator(":is(a, button, input, select, textarea, summary):not(#rows *)")
      .evaluateAll((all) => all.filter((control) => control.checkVisibility()).length);
  const untilFiltered = () =>
    page.getByRole("list", { name: "speaker.region" }).getByRole("checkbox").first().waitFor();
  await visit(page, {});
  await page.locator('#examples[aria-busy="false"]').waitFor();
  await untilFiltered();
  const [atFirst, examples] = [await controls(), await texts(page, "#examples code")];
  assert(examples.length > 10);
  for (const q of examples) assert((await api(sample, "search", { q, limit: 0 })).total > 0, q);
  await assertAccessible(page);
  await page.locator("#examples li", { hasText: "near an adjective" }).getByRole("link").click();
  await button(page, "Play all").waitFor();
  const withHits = await controls();
  assert(atFirst <= CALM[0] && withHits <= CALM[1], `${atFirst}, ${withHits}`);
  await page.getByText("Reference", { exact: true }).click();
  const adjectives = page.getByRole("table", { name: "Tags" }).locator("tr", { hasText: /^ADJD\d/ });
  const [count, wordClass, words] = await adjectives.waitFor().then(() => texts(adjectives, "td"));
  assert(wordClass === "adjective" && words.split(", ").length === 4, words);
  for (const q of await texts(page, "#reference dt code"))
    assert.equal((await api(sample, "explain", { q })).error, undefined, q);
  await assertAccessible(page);
  await adjectives.getByRole("link").click();
  assert.equal(await settled(page), `${count} hits`);
});

pageTest("filters take ranges, fold the useless keys away, and can be searched", sample, async (page) => {
  const assertNarrowedBy = async (label, value, where) => {
    await page.getByLabel(label, { exact: true }).fill(value);
    await page.getByLabel(label, { exact: true }).press("Enter");
    const status = await settled(page);
    assert.equal(status, `${(await api(sample, "search", { q: "sehr", where })).total} hits`);
    return parseInt(status);
  };
  const all = parseInt(await visit(page, { q: "sehr", size: 10 }));
  assert(await page.getByTitle("transcript.title").isHidden());
  await page.getByTitle("speaker.age").click();
  const older = await assertNarrowedBy("speaker.age from", "30", "speaker.age>=30");
  await page.getByLabel("Find a filter").fill("dat");
  assert.deepEqual(await texts(page, "#facets summary"), ["date"]);
  await page.getByTitle("transcript.date").click();
  const middle = (await api(sample, "table", { q: "sehr", freq: "transcript.date", sort: "value" })).rows[4].value;
  const earlier = await assertNarrowedBy("transcript.date to", middle, `speaker.age>=30 & transcript.date<=${middle}`);
  assert(earlier < older && older < all);
  await assertAccessible(page);
  await page.getByLabel("Find a filter").fill("title");
  assert(await page.getByTitle("transcript.title").isVisible());
});
