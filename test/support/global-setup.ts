// Gives each run a fresh folder, into which product.ts builds what the tests ask for.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";

export default function setup(project) {
  // Under node_modules, so that the built product finds the optional webgpu package.
  const cache = join(project.config.root, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "product-"));
  const clear = () => rmSync(folder, { recursive: true, force: true });
  project.provide("productFolder", folder);
  project.onTestsRerun(() => {
    clear();
    mkdirSync(folder);
  });
  return clear;
}
