import js from "@eslint/js";
import globals from "globals";

// Paths are relative to the project's root, from which runtimes.sh runs ESLint.
export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-shadow": "error", curly: "error" } },
  { languageOptions: { globals: globals.browser } },
  { files: ["src/test/node/*.js"], languageOptions: { globals: globals.node } },
];
