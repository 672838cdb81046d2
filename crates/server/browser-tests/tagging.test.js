// The button that adds lemmas and tags, and the question before it installs a tagger.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { assertAccessible, button, elanOf, folderOf, pageTest, serve, texts, visit } from "./support.js";

/** A Python without HanTa, and packages for pip that lend it the one which is here. So nothing is downloaded. */
const WITHOUT_HANTA = `
import os, venv, zipfile, HanTa
venv.create('bare', symlinks=True)
for name, version in [('HanTa', '1.2.1'), ('numpy', '2')]:
    with zipfile.ZipFile(f'{name}-{version}-py3-none-any.whl', 'w') as wheel:
        wheel.writestr(f'{name}.pth', os.path.dirname(HanTa.__path__[0]))
        wheel.writestr(f'{name}-{version}.dist-info/METADATA', f'Metadata-Version: 2.1\\nName: {name}\\nVersion: {version}')
        wheel.writestr(f'{name}-{version}.dist-info/WHEEL', 'Wheel-Version: 1.0\\nRoot-Is-Purelib: true')
        wheel.writestr(f'{name}-{version}.dist-info/RECORD', '')
`;
const home = folderOf("home", {});
const lacking = spawnSync("python3", ["-c", WITHOUT_HANTA], { cwd: home }).status !== 0 && "Python with HanTa";
const variables = {
  CORPUS_PYTHON: join(home, "bare/bin/python"),
  XDG_DATA_HOME: home,
  PIP_NO_INDEX: "1",
  PIP_FIND_LINKS: home,
};
const talks = folderOf("talks", {
  "kitchen.eaf": elanOf([
    "also das is ein sehr schönes Haus und wir haben dort viele Jahre mit den Kindern gewohnt",
    "aber dann hast du ja gesehen dass die Wohnung nicht mehr groß genug war",
  ]),
});
const [own, published] = await Promise.all([
  serve(talks, [], variables),
  serve(talks, ["--public", "--host", "127.0.0.1"]),
]);
const q = "lemma=sehr within 3 pos=ADJ";

pageTest("a public page offers nothing that writes", published, async (page) => {
  await visit(page, { q });
  assert.match((await texts(page, "#notes")).join(), /This corpus has no lemmas/);
  assert.equal(await page.getByRole("button", { name: /Add lemmas|Collect/ }).count(), 0);
});

pageTest(
  "the note on missing tags leads to the hit, and nothing is installed without a yes",
  own,
  async (page) => {
    const consent = page.getByRole("dialog", { name: "Install a tagger?" });
    await visit(page, { q });
    await button(page, "Add lemmas and tags").click();
    await consent.getByText(home).waitFor();
    await assertAccessible(page);
    await page.keyboard.press("Enter");
    assert((await consent.isHidden()) && !existsSync(join(home, "corpus-search")));
    await button(page, "Add lemmas and tags").click();
    await button(page, "Install it and tag").click();
    // On a busy machine, making a Python environment takes minutes.
    await page.locator("#status", { hasText: "1 hit" }).waitFor({ timeout: 0 });
    assert.deepEqual(await texts(page, ".partner"), ["schönes"]);
    await page.getByRole("tab", { name: "Corpus" }).click();
    await page.getByText("1 file in German: tagged by HanTa").waitFor();
    await button(page, "Stop tagging, and remove these tags").click();
    await page.getByText("This corpus has no tags.").waitFor();
  },
  { lacking },
);
