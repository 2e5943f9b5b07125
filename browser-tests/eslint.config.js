import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["org.survsel.*/**/*.js"], languageOptions: { sourceType: "script" } },
  { files: ["browser-tests/*.js"], languageOptions: { globals: globals.node } },
];
