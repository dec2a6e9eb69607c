// Paths start at the root of the repository, where `check` runs it.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "max-len": ["error", 100],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      // What a person wrote must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  {
    files: ["bindings/web/page/*.js", "src/render/**/*.js"],
    ignores: ["**/worker.js"],
    languageOptions: { globals: globals.browser },
  },
  { files: ["**/worker.js"], languageOptions: { globals: globals.worker } },
  // These also hold functions that are sent to the browser.
  {
    files: ["bindings/web/{tests,tools}/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
