import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["grader/report/templates/class.js"] },
  { ...js.configs.recommended, files: ["grader/**/*.js"] },
  {
    files: ["grader/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-nested-ternary": "error", "prefer-const": "error" },
  },
];
