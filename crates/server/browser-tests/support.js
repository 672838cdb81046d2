// Servers on temporary corpora, and a headless Chromium whose every complaint fails the test.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const program = process.env.CORPUS_SERVE ?? inRepository("target/debug/corpus-serve");
const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const missing = [program, executablePath].find((path) => !existsSync(path));
assert(!(missing && process.env.CI), `${missing} is missing`);

const scratch = mkdtempSync(join(tmpdir(), "corpus-page-"));
const browser = missing ? undefined : await chromium.launch({ executablePath });
const servers = [];

after(async () => {
  await browser?.close();
  for (const server of servers) server.kill();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});

/** Gives the address. */
export async function serve(corpus, flags = [], variables = {}) {
  if (missing) return "";
  const homes = { XDG_CACHE_HOME: join(scratch, "cache"), XDG_DATA_HOME: join(scratch, "data") };
  const options = {
    env: { ...process.env, ...homes, CORPUS_TOKEN: "", ...variables },
    stdio: ["ignore", "pipe", "inherit"],
  };
  const server = spawn(program, [corpus, "--port", "0", ...flags], options);
  servers.push(server);
  for await (const address of createInterface(server.stdout)) return address;
  throw new Error("the server did not start");
}

/** A new folder with these files. */
export function folderOf(name, files) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  return folder;
}

/** The page writes collections into the folder of a corpus. */
export function copyOfSample() {
  cpSync(inRepository("data/sample"), join(scratch, "sample"), { recursive: true });
  return join(scratch, "sample");
}

/** An ELAN file with a translation, in which Anna and Ben take turns to say these texts. */
export function elanOf(texts) {
  const slots = [0, ...texts].map((_, index) => `<TIME_SLOT TIME_SLOT_ID="t${index}" TIME_VALUE="${index * 5000}"/>`);
  const annotations = texts.map(
    (text, index) => `<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="a${index}" TIME_SLOT_REF1="t${index}"
      TIME_SLOT_REF2="t${index + 1}"><ANNOTATION_VALUE>${text}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>`,
  );
  const tiers = ["Anna", "Ben"].map((name, turn) => {
    const own = annotations.filter((_, index) => index % 2 === turn).join("");
    return `<TIER TIER_ID="${name}" PARTICIPANT="${name}" LINGUISTIC_TYPE_REF="talk">${own}</TIER>`;
  });
  return `<ANNOTATION_DOCUMENT><HEADER TIME_UNITS="milliseconds"/><TIME_ORDER>${slots.join("")}</TIME_ORDER>${tiers.join("")}
    <TIER TIER_ID="translation" LINGUISTIC_TYPE_REF="free" PARENT_REF="Anna"><ANNOTATION>
      <REF_ANNOTATION ANNOTATION_ID="r" ANNOTATION_REF="a0"><ANNOTATION_VALUE>a house</ANNOTATION_VALUE></REF_ANNOTATION>
    </ANNOTATION></TIER>
    <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="talk" TIME_ALIGNABLE="true"/>
    <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="free" TIME_ALIGNABLE="false" CONSTRAINTS="Symbolic_Association"/>
    </ANNOTATION_DOCUMENT>`;
}

/** A folder with one transcript, in which one speaker says these contributions. */
export function corpusOf(name, speaker, contributions) {
  const xml = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const word = (text) => `<w lemma="${xml(text)}" pos="${xml(text)}">${xml(text)}</w>`;
  const note = `<spanGrp type="note"><span>${xml(speaker)}</span></spanGrp>`;
  const body = contributions.map(
    (words) => `<annotationBlock who="A"><u>${words.map(word).join("")}</u>${note}</annotationBlock>`,
  );
  const people = `<particDesc><person xml:id="A" n="${xml(speaker)}" sex="${xml(speaker)}"/></particDesc>`;
  const header = `<teiHeader><profileDesc>${people}</profileDesc></teiHeader>`;
  return folderOf(name, { [`${name}.xml`]: `<TEI>${header}<text><body>${body.join("")}</body></text></TEI>` });
}

/** `lacking` names another program that the test needs and does not find. The other options are the browser's. */
export function pageTest(name, address, check, { lacking, ...options } = {}) {
  const skip = !process.env.CI && (missing || lacking) && `${missing || lacking} is missing`;
  test(name, { skip, timeout: 900_000 }, async () => {
    assert(!lacking, `${lacking} is missing`);
    const context = await browser.newContext({ baseURL: address, viewport: { width: 1280, height: 800 }, ...options });
    const [page, complaints] = [await context.newPage(), []];
    // No test rests on time, so this only ends one that has failed.
    page.setDefaultTimeout(300_000);
    page.on("pageerror", (error) => complaints.push(error.message));
    // The browser logs each refusal of the API as well.
    page.on(
      "console",
      (line) => line.type() === "error" && !line.text().includes("status of 4") && complaints.push(line.text()),
    );
    page.on("request", (request) => request.url().includes(address) || complaints.push(request.url()));
    try {
      await check(page);
    } finally {
      await context.close();
      assert.deepEqual(complaints, []);
    }
  });
}

/** Waits for the result, and gives its summary. */
export async function settled(page) {
  await page.locator('#rows[aria-busy="false"]').waitFor({ state: "attached" });
  return page.locator("#status").textContent();
}

export async function visit(page, parameters) {
  await page.goto(`?${new URLSearchParams(parameters)}`);
  return settled(page);
}

export const api = async (address, route, parameters) =>
  (await fetch(`${address}api/${route}?${new URLSearchParams(parameters)}`)).json();
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const query = (page) => page.getByRole("combobox", { name: "Query" });

/** The lines of the exported CSV. */
export async function exportedLines(page) {
  await page.getByText("Export", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "CSV").click()]);
  assert.match(download.suggestedFilename(), /^\w+\.csv$/);
  return readFileSync(await download.path(), "utf8")
    .trim()
    .split(/\r?\n/);
}

/** The rectangle of each element. */
export const boxes = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()));

export const texts = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.trim());

export async function assertAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}
