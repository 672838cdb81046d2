import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Text from corpora must stay text: use make() from dom.js.",
}));

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-restricted-properties": ["error", ...markup] } },
  { files: ["crates/server/page/**"], languageOptions: { globals: globals.browser } },
  { files: ["crates/server/browser-tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
