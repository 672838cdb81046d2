// The search page, as its users meet it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertAccessible, corpusOf, inRepository, pageTest, serve, settled, texts, visit } from "./support.js";

const MAIN_QUERY = "lemma=sehr within 3 pos=ADJ";
const MARKUP = ["<img/src=x>", "</td><script>document.title=1</script>", "\"'&amp;", "a\\(.*", "__proto__"];
const [sample, markup, hebrew, long] = await Promise.all([
  serve(inRepository("data/sample")),
  serve(corpusOf("<i>&", '<b>"A"</b>', [MARKUP])),
  serve(corpusOf("hebrew", "דנה", [["OK", "אני", "אוהבת", "מאוד", "קפה", "חזק"]])),
  serve(
    corpusOf(
      "long",
      "A",
      Array.from({ length: 400 }, (_, line) => Array.from({ length: 10 }, (_, word) => `w${line}x${word}`)),
    ),
  ),
]);

const api = async (route, parameters) =>
  (await fetch(`${sample}api/${route}?${new URLSearchParams(parameters)}`)).json();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const query = (page) => page.getByRole("combobox", { name: "Query" });

pageTest("search, sort, page and sample; the address brings it all back", sample, async (page) => {
  await visit(page, { size: 10 });
  await query(page).fill("pos=NN");
  await query(page).press("Enter");
  const { total, hits } = await api("search", { q: "pos=NN", sort: "match", limit: 20 });
  assert.equal(await settled(page), `${total} hits`);
  await button(page, "Hit").press("Enter");
  await settled(page);
  assert.equal(await page.locator(":focus").textContent(), "Hit");
  await button(page, "Next").click();
  await settled(page);
  await page.reload();
  await settled(page);
  assert.deepEqual(
    await texts(page, "td.hit"),
    hits.slice(10).map((hit) => hit.match),
  );
  await page.getByLabel("Lemma and tag").check();
  await settled(page);
  assert.deepEqual((await texts(page, "td.hit small")).slice(0, 2), [hits[10].lemma, "NN"]);
  await page.getByLabel("Sample").fill("4");
  await page.getByLabel("Sample").press("Enter");
  assert.equal(await settled(page), `${total} hits, a sample of 4`);
  await page.goBack();
  await page.locator("tbody tr").nth(9).waitFor();
});

pageTest("units stand beside their word, and a span without tokens in its place", sample, async (page) => {
  const shown = async (q) => {
    await visit(page, { q, context: 1 });
    return [(await api("search", { q, context: 1 })).hits, await texts(page, "td.hit"), await texts(page, "td.after")];
  };
  const [phones, cells] = await shown("<word> <phones/> cut 5");
  assert.deepEqual(
    cells.map((cell) => cell.replace(/\s+/g, " ")),
    phones.map((hit) => `${hit.match} ‹${hit.units[0]}›`),
  );
  const [zeros, values, after] = await shown("<zero/>");
  assert.deepEqual(values, ["‹Tee›", "‹Tee›"]);
  assert.deepEqual(
    after,
    zeros.map((hit) => hit.right),
  );
  await assertAccessible(page);
});

pageTest("a filter keeps as many hits as it says", sample, async (page) => {
  await visit(page, { q: MAIN_QUERY });
  const women = page.getByRole("list", { name: "speaker.sex" }).getByRole("checkbox", { name: /^f/ });
  const promised = await women.locator("..").locator(".count").textContent();
  await women.check();
  assert.equal(await settled(page), `${promised} hits`);
  assert.equal(Number(promised), (await api("search", { q: MAIN_QUERY, where: "speaker.sex=f" })).total);
  await assertAccessible(page);
  await button(page, "Remove speaker.sex: f").click();
  assert.notEqual(await settled(page), `${promised} hits`);
});

pageTest("a line plays just its stretch", sample, async (page) => {
  const [hit] = (await api("search", { q: "kalt", where: "transcript=voicemail" })).hits;
  await visit(page, { q: "kalt", "is.transcript": "voicemail" });
  await page
    .locator("#line-player")
    .evaluate((media) => media.addEventListener("playing", () => (window.from ??= media.currentTime)));
  await button(page, "Play kalt").first().click();
  await page.locator(".play[aria-pressed=true]").waitFor({ state: "detached" });
  const [start, end] = await page.locator("#line-player").evaluate((media) => [window.from, media.currentTime]);
  assert(start > hit.start - 0.6 && start < hit.end && end > hit.end && end < hit.end + 2, `${start} to ${end}`);
});

pageTest("a click opens the transcript at the hit, and it follows the sound", sample, async (page) => {
  await visit(page, { q: "kalt", "is.transcript": "voicemail" });
  await page.locator("td.hit").first().click();
  await page.locator("#talk mark").waitFor();
  assert.deepEqual(await texts(page, "#talk mark"), ["kalt"]);
  assert(await page.getByText("Will you pick me up at eight?").isVisible());
  assert.deepEqual((await texts(page, "#talk .speaker")).slice(0, 2), ["AN", "BE"]);
  await assertAccessible(page);
  await button(page, "Play from 0:00").click();
  await page.waitForFunction(() => document.querySelector("#talk .now")?.textContent === "Verspätung");
  await page.keyboard.press("Escape");
  await page.waitForURL((url) => !url.searchParams.has("open"));
  const [overlap] = (await api("search", { q: "<overlap/>" })).hits;
  await visit(page, { open: overlap.transcript, at: `${overlap.from}-${overlap.to}` });
  await page.locator("#talk .overlap mark").first().waitFor();
});

pageTest("a long transcript is read a stretch at a time", long, async (page) => {
  await visit(page, { open: "long", at: "3990-3990" });
  await page.locator("#talk mark").waitFor();
  await button(page, "Earlier").click();
  await page.getByText("w100x0", { exact: true }).waitFor();
});

pageTest("tables lead to their hits", sample, async (page) => {
  await visit(page, { q: MAIN_QUERY });
  await page.getByRole("tab", { name: "Concordance" }).press("ArrowRight");
  await page.locator("#by").selectOption("partner:lemma");
  await settled(page);
  const [[value], [count]] = [await texts(page, "tbody th"), await texts(page, "td.number")];
  await assertAccessible(page);
  await page.locator("td.chart").first().click();
  assert.equal(await settled(page), `${count} hits`);
  assert(await button(page, `Remove partner:lemma: ${value}`).isVisible());
  for (const state of [
    { q: "sehr", view: "collocates" },
    { view: "keywords", "is.speaker.sex": "m" },
  ]) {
    await visit(page, state);
    await page.locator("tbody a").first().click();
    assert.match(await settled(page), /^[1-9]\d* hits?$/);
  }
});

pageTest("an export holds all hits, and a refused one says why", sample, async (page) => {
  await visit(page, { q: "pos=NN", "is.transcript": "garden", size: 10 });
  await page.getByText("Export", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "CSV").click()]);
  assert.equal(download.suggestedFilename(), "hits.csv");
  const rows =
    readFileSync(await download.path(), "utf8")
      .trim()
      .split("\n").length - 1;
  assert(rows > 10 && (await settled(page)) === `${rows} hits`);
  await page.getByText("Export", { exact: true }).click();
  await page.getByRole("button", { name: "Sound clips" }).click();
  await page.locator("#error", { hasText: "no recording" }).waitFor();
});

pageTest(
  "a mistake is marked in its place",
  sample,
  async (page) => {
    await visit(page, { q: '"😀" [lema="x"]' });
    assert.deepEqual(await texts(page, "#underlay mark"), ["lema"]);
    assert.match(await page.locator("#error").textContent(), /Did you mean `lemma`/);
    await assertAccessible(page);
  },
  { colorScheme: "dark" },
);

pageTest("completion, the simple form and the examples write queries", sample, async (page) => {
  await visit(page, {});
  await page.locator("#examples li").nth(10).waitFor();
  await assertAccessible(page);
  await page.locator("#examples a").nth(3).click();
  assert.match(await settled(page), /^[1-9]\d* hits$/);
  const complete = async (typed, name) => {
    await query(page).pressSequentially(typed);
    await page.getByRole("listbox").getByRole("option", { name }).first().waitFor();
    await query(page).press("ArrowDown");
    await query(page).press("Enter");
  };
  await query(page).clear();
  await complete("[lem", "lemma");
  await complete("seh", "sehr");
  await complete("] within <act", "action");
  await complete("=ass", "assessment");
  assert.equal(await query(page).inputValue(), '[lemma="sehr"] within <action="assessment"');
  await page.getByText("Simple form").click();
  await page.getByLabel("What to find").fill("sehr");
  await page.locator("[name=nearKind]").selectOption("pos");
  await page.getByLabel("What is near it").fill("ADJ");
  await page.locator("[name=layer]").selectOption("action");
  await button(page, "Search for this").click();
  assert.equal(await query(page).inputValue(), "sehr within 3 words pos=ADJ within <action/>");
  assert.match(await settled(page), /^[1-9]\d* hits$/);
  await assertAccessible(page);
});

pageTest("words that are markup stay words", markup, async (page) => {
  const assertNoMarkup = async () =>
    assert.equal(await page.locator("main img, body script, body i, dialog img, td b").count(), 0);
  await visit(page, { q: "[]" });
  assert.deepEqual(await texts(page, "td.hit"), MARKUP);
  await page.getByRole("list", { name: "speaker.sex" }).getByRole("checkbox").check();
  assert.equal(await settled(page), "5 hits");
  await page.locator("td.hit").first().click();
  await page.locator("#talk mark").waitFor();
  assert.deepEqual(await texts(page, "#talk .token, #talk .speaker"), ['<b>"A"</b>', ...MARKUP]);
  await assertNoMarkup();
  await visit(page, { q: "[]", view: "collocates" });
  for (const word of MARKUP) {
    await page.getByRole("link", { name: word, exact: true }).click();
    assert.match(await settled(page), /^[34] hits$/);
    await page.goBack();
    await page.locator(".counts").waitFor();
  }
  await visit(page, { q: MARKUP[0] });
  assert.notEqual(await page.locator("#error").textContent(), "");
  await assertNoMarkup();
});

pageTest("right-to-left talk runs from the right", hebrew, async (page) => {
  await visit(page, { q: "מאוד" });
  const places = await page
    .locator("tbody .token")
    .evaluateAll((all) => all.map((token) => token.getBoundingClientRect().x));
  assert.equal(places.length, 6);
  assert.deepEqual(
    places,
    places.toSorted((a, b) => b - a),
  );
});

pageTest(
  "a narrow screen does not scroll sideways",
  sample,
  async (page) => {
    for (const view of ["freq", ""]) {
      await visit(page, { q: MAIN_QUERY, view, size: 10 });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
    assert(await page.locator("#rows").evaluate((rows) => rows.scrollWidth <= rows.clientWidth));
    await assertAccessible(page);
  },
  { viewport: { width: 360, height: 740 } },
);
