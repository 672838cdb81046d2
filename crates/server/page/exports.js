// Downloads of the whole result, not only of its page.

import { request } from "./api.js";
import { byId, make } from "./dom.js";
import { clearError, showError } from "./messages.js";
import { state } from "./state.js";

/** @type {{label: string, format: string, hasDecimalComma?: boolean, needs?: "hits" | "times"}[]} */
const FORMATS = [
  { label: "Excel workbook", format: "xlsx" },
  { label: "CSV", format: "csv" },
  { label: "CSV with semicolons and decimal commas", format: "csv", hasDecimalComma: true },
  { label: "TSV", format: "tsv" },
  { label: "JSON Lines", format: "jsonl" },
  { label: "Web page", format: "html" },
  { label: "Plain text", format: "kwic" },
  { label: "Plot (SVG)", format: "svg" },
  { label: "Excerpts to quote", format: "transcript", needs: "hits" },
  { label: "Excerpts for Word", format: "docx", needs: "hits" },
  { label: "ELAN tiers (ZIP)", format: "eaf", needs: "times" },
  { label: "Sound clips and TextGrids (ZIP)", format: "clips", needs: "times" },
];

const menu = byId("exports", HTMLDetailsElement);
const summary = /** @type {HTMLElement} */ (menu.firstElementChild);

function close() {
  menu.open = false;
  summary.focus();
}

menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
addEventListener("click", ({ target }) => target instanceof Node && !menu.contains(target) && (menu.open = false));

/**
 * Not a plain link, which would show a refusal as a file or a page of JSON.
 * @param {import("./api.js").Parameters} parameters
 */
async function download(parameters) {
  close();
  clearError();
  summary.textContent = "Exporting…";
  try {
    const response = await request("export", parameters);
    const name = /filename="(.*)"/.exec(response.headers.get("content-disposition") ?? "")?.[1];
    const href = URL.createObjectURL(await response.blob());
    make("a", { href, download: name ?? "" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    showError(error);
  } finally {
    summary.textContent = "Export";
  }
}

/**
 * @param {((format: string) => import("./api.js").Parameters) | undefined} parametersFor If there is a result.
 * @param {{hits: boolean, times: boolean}} has
 */
export function offerExports(parametersFor, has) {
  menu.hidden = !parametersFor;
  /** @param {typeof FORMATS[number]} product */
  const item = ({ label, format, hasDecimalComma }) => {
    const own = { format, "decimal-comma": hasDecimalComma ? "true" : undefined };
    const click = () => download({ ...parametersFor?.(format), ...own, padding: state().get("padding") });
    return make("li", {}, make("button", { click }, label));
  };
  byId("formats").replaceChildren(...FORMATS.filter(({ needs }) => !needs || has[needs]).map(item));
}
