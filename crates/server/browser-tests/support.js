// Servers on temporary corpora, and a headless Chromium whose every complaint fails the test.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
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
export async function serve(corpus) {
  if (missing) return "";
  const env = { ...process.env, XDG_CACHE_HOME: join(scratch, "cache"), CORPUS_TOKEN: "" };
  const server = spawn(program, ["--corpus", corpus, "--port", "0"], { env, stdio: ["ignore", "pipe", "inherit"] });
  servers.push(server);
  for await (const address of createInterface(server.stdout)) return address;
  throw new Error("the server did not start");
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
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(
    join(folder, `${name}.xml`),
    `<TEI><teiHeader><profileDesc>${people}</profileDesc></teiHeader><text><body>${body.join("")}</body></text></TEI>`,
  );
  return folder;
}

export function pageTest(name, address, check, options = {}) {
  test(name, { skip: missing && `${missing} is missing` }, async () => {
    const context = await browser.newContext({ baseURL: address, viewport: { width: 1280, height: 800 }, ...options });
    const [page, complaints] = [await context.newPage(), []];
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

export const texts = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.trim());

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}
