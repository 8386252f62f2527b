import js from "@eslint/js";
import globals from "globals";

export default [
  { ...js.configs.recommended, files: ["grader/**/*.js"] },
  {
    files: ["grader/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-nested-ternary": "error", "prefer-const": "error" },
  },
];
