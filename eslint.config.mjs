import js from "@eslint/js";
import stylistic from "@stylistic/eslint-plugin";
import globals from "globals";

// These files are older than the linter. Every other JavaScript file is checked, so this list must not grow.
const UNCHECKED = [
  "api", "connection", "dom", "format", "main", "search", "theme",
  "map/feed", "map/land", "map/legend", "map/live-map", "map/panel", "map/sheet", "map/symbols", "map/traffic",
  "views/barogram", "views/chart", "views/flight", "views/flight-parts", "views/logbook", "views/lost",
  "views/overview", "views/parts", "views/station", "views/stations",
];

export default [
  { ignores: ["**/target/", ...UNCHECKED.map((name) => `console/src/main/resources/**/page/${name}.js`)] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, L: "readonly" } },
    plugins: { stylistic },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-var": "error",
      "prefer-const": "error",
      // Text from stations must stay text.
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
      "stylistic/indent": ["error", 2],
      "stylistic/quotes": ["error", "double"],
      "stylistic/semi": "error",
    },
  },
];
