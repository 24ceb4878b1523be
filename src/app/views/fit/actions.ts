/** What the fit view does to the rest of the page. */
import type { CaseFile } from "../../../case/case.js";
import { withParameter } from "../../../case/parameters.js";
import { formatLength } from "../../../case/units.js";
import { REFERENCE_PLANE, type FitValue } from "../../../study/fit/types.js";
import { measured } from "../../state/measured.svelte.js";
import { workspace } from "../../state/workspace.svelte.js";
import exampleCase from "../../../../examples/fit-slab.json";
import exampleData from "../../../../examples/synthetic-slab.s1p?raw";
import { view } from "./settings.js";

/** More than any fit supports, and few enough to read. */
const DIGITS = 6;

/** Writes a solution into the case, as one step that can be undone. */
export function adopt(file: CaseFile, values: Record<string, FitValue>): void {
  let fitted = file;
  for (const [path, value] of Object.entries(values)) {
    const [re, im = 0] = [value].flat().map((part) => Number(part.toPrecision(DIGITS)));
    if (path === REFERENCE_PLANE) measured.typed.referencePlane = formatLength(re, DIGITS);
    else fitted = withParameter(fitted, path, [re, im]);
  }
  workspace.edit(fitted);
}

export async function openExample(): Promise<void> {
  workspace.edit(exampleCase as CaseFile);
  Object.assign(view, { solve: ["layers.0.eps", "layers.0.thickness"], bounds: {}, noise: "", perFrequency: false });
  measured.typed.referencePlane = "";
  await measured.read({ name: "synthetic-slab.s1p", bytes: new TextEncoder().encode(exampleData) });
}
