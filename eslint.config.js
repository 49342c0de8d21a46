import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    files: ["src/**/*.js"],
    // The files are joined into one classic script, so that the page works from file://.
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        { property: "innerHTML", message: "Use element(): users' text must stay text." },
      ],
    },
  },
  {
    // The app is served, so its scripts can be modules.
    files: ["src/liqmap/app/**/*.js"],
    ignores: ["**/pointing.js"],
    languageOptions: { sourceType: "module" },
  },
];
