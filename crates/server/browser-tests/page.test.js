// Searching, reading and counting on the page, as its users meet it.

import assert from "node:assert/strict";
import { api, assertAccessible, boxes, button, corpusOf, exportedLines, inRepository } from "./support.js";
import { pageTest, query, serve, settled, texts, visit } from "./support.js";

const MAIN_QUERY = "lemma=sehr within 3 pos=ADJ";
const MARKUP = ["<img/src=x>", "</td><script>document.title=1</script>", "\"'&amp;", "a\\(.*", "__proto__"];
const [sample, markup, hebrew, long, longNames] = await Promise.all([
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
  serve(
    corpusOf("Interviews-of-the-winter-term-2019-session-07", "Interviewer_Hamburg_North_01", [
      Array(60).fill("talking").with(30, "now"),
    ]),
  ),
]);

pageTest("search, sort, page and sample; the address brings it all back", sample, async (page) => {
  await visit(page, { size: 10 });
  await query(page).fill("pos=NN");
  await query(page).press("Enter");
  const { total, hits } = await api(sample, "search", { q: "pos=NN", sort: "match", limit: 20 });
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
  await button(page, "More").click();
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
    return [
      (await api(sample, "search", { q, context: 1 })).hits,
      await texts(page, "td.hit"),
      await texts(page, "td.after"),
    ];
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
  assert.equal(Number(promised), (await api(sample, "search", { q: MAIN_QUERY, where: "speaker.sex=f" })).total);
  await assertAccessible(page);
  await button(page, "Remove speaker.sex: f").click();
  assert.notEqual(await settled(page), `${promised} hits`);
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
  await page.waitForFunction(() => {
    const start = document.querySelector("#talk .now")?.dataset.start;
    return start > 1 && start <= document.querySelector("#transcript-player").currentTime;
  });
  await page.keyboard.press("Escape");
  await page.waitForURL((url) => !url.searchParams.has("open"));
  const [overlap] = (await api(sample, "search", { q: "<overlap/>" })).hits;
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
  const rows = (await exportedLines(page)).length - 1;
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
    assert.match(await page.locator("#error").textContent(), /Did you mean lemma\?/);
    await assertAccessible(page);
  },
  { colorScheme: "dark" },
);

pageTest("completion and the simple form write queries", sample, async (page) => {
  await visit(page, { q: "kalt" });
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
  await page.locator("[name=nearKind]").selectOption({ label: "word class" });
  await page.getByLabel("The word class near it").selectOption({ label: "adjective" });
  await page.locator("[name=layer]").selectOption("action");
  await button(page, "Search for this").click();
  assert.equal(await query(page).inputValue(), "sehr within 3 words upos=ADJ within <action/>");
  assert.match(await settled(page), /^[1-9]\d* hits$/);
  await assertAccessible(page);
});

pageTest("words that are markup stay words", markup, async (page) => {
  const assertNoMarkup = async () =>
    assert.equal(await page.locator("main img, body script, body i, dialog img, td b").count(), 0);
  await visit(page, { q: "[]" });
  assert.deepEqual(await texts(page, "td.hit"), MARKUP);
  await page.locator(".fold > summary").click();
  await page.getByTitle("speaker.sex").click();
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

pageTest("long names, labels and contexts stay readable", longNames, async (page) => {
  await visit(page, { q: "now", context: 20 });
  assert.match((await texts(page, "td.source"))[0], /^….*session-07$/);
  const [before, [hit]] = [await boxes(page, "td.before .token"), await boxes(page, "td.hit .token")];
  assert(before[0].bottom <= hit.top + 2 && Math.abs(before.at(-1).top - hit.top) < 2);
  await page.locator("td.hit").click();
  await page.locator("#talk mark").waitFor();
  const [[label], [talk]] = [await boxes(page, "#talk .speaker span"), await boxes(page, "#talk .token")];
  assert(label.height < 1.5 * talk.height && label.right <= talk.left);
});

pageTest("a cross table leads to the hits of each cell, and a measure has its chart", sample, async (page) => {
  const isDrawn = () => page.waitForFunction(() => document.querySelector(".plot img")?.naturalWidth > 0);
  await visit(page, { q: "ja | nee" });
  await page.getByRole("tab", { name: "Cross table" }).click();
  await page.locator("#group").selectOption("speaker.age");
  await page.getByLabel("divided at").fill("30, 60");
  await page.getByLabel("divided at").press("Enter");
  assert.match(await settled(page), /^2 values in 3 groups/);
  const { rows } = await api(sample, "table", { q: "ja | nee", freq: "word", by: "speaker.age", bins: "30,60" });
  assert.deepEqual(
    await texts(page, ".share b"),
    rows.map(({ share }) => `${(100 * share).toFixed(1)}%`),
  );
  await isDrawn();
  await assertAccessible(page);
  await page.locator(".share a").nth(2).click();
  assert.equal(await settled(page), `${rows[2].count} hits`);
  await page.goBack();
  await page.locator("#compare").selectOption("mean of duration");
  await settled(page);
  const measured = await api(sample, "table", {
    q: "ja | nee",
    freq: "speaker.age/30/60",
    measure: "duration",
    sort: "value",
  });
  assert.deepEqual(
    await texts(page, "tbody td:nth-of-type(2)"),
    measured.rows.map((row) => row.duration_mean.toFixed(3)),
  );
  await isDrawn();
  await assertAccessible(page);
});

pageTest(
  "a narrow screen does not scroll sideways, and shows numbers beside bars that point both ways",
  sample,
  async (page) => {
    const assertFits = async () => assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await visit(page, { q: MAIN_QUERY, size: 10 });
    await assertFits();
    assert(await page.locator("#rows").evaluate((rows) => rows.scrollWidth <= rows.clientWidth));
    await assertAccessible(page);
    for (const name of ["Frequencies", "Cross table"]) {
      await page.getByRole("tab", { name }).click();
      await settled(page);
      await assertFits();
      assert((await boxes(page, "td.number, td.share"))[0].right < 360);
    }
    await visit(page, { view: "keywords", by: "upos", "is.speaker.sex": "m" });
    const [[below], [above]] = [await boxes(page, ".chart .negative"), await boxes(page, ".chart div:not(.negative)")];
    assert(Math.abs(below.right - above.left) < 1.5 && above.right < 360);
    assert((await boxes(page, "td.number"))[1].right <= below.left);
  },
  { viewport: { width: 360, height: 740 } },
);
