import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import { noCycle } from "./tooling/no-cycle.js";

// A layer may import only from those before it.
const LAYERS = [
  "math",
  "physics",
  "solver",
  "guides",
  "backend",
  "engine",
  "case",
  "sampling",
  "study",
  "io",
  "library",
  "cli",
  "app",
];
const FRONT_ENDS = ["cli", "app"];

function layerRules(layer, index) {
  const frontEnd = FRONT_ENDS.includes(layer);
  const forbidden = LAYERS.filter((other, at) => other !== layer && (at > index || FRONT_ENDS.includes(other)));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `${layer}/ may not import a later layer.` },
  ];
  if (layer !== "cli")
    patterns.push({ regex: "^node:", allowTypeImports: true, message: "Only cli/ uses Node's modules." });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": frontEnd ? "off" : ["error", "document", "window", "localStorage"],
    },
  };
}

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
  LAYERS.map(layerRules),
  {
    files: ["src/**/*.{ts,svelte}"],
    plugins: { flangewave: { rules: { "no-cycle": noCycle } } },
    rules: { "flangewave/no-cycle": "error" },
  },
);
