/** What the fit view does to the rest of the page. */
import type { CaseFile } from "../../../case/case.js";
import { withParameter } from "../../../case/rewrite.js";
import { formatLength } from "../../../case/units.js";
import { REFERENCE_PLANE, type FitValue } from "../../../study/fit/types.js";
import { splitPath } from "../../../study/fit/unknowns.js";
import { withValues } from "../../inputs/draft.js";
import { inConvention } from "../../inputs/edits.js";
import { measured } from "../../state/measured.svelte.js";
import { workspace } from "../../state/workspace.svelte.js";
import exampleCase from "../../../../examples/fit-slab.json";
import exampleData from "../../../../examples/synthetic-slab.s1p?raw";
import { joint } from "./joint.svelte.js";
import { NOTHING_MARKED, view } from "./settings.js";

/** More than any fit supports, and few enough to read. */
const DIGITS = 6;

/** Writes a solution into each case. For the page's own, that is one step that can be undone. */
export function adopt(values: Record<string, FitValue>): void {
  const { members, cases } = joint;
  joint.change(({ file: given, referencePlane }, member) => {
    // A joint fit answers in the convention of its first case.
    let file = inConvention(given, cases[0].convention);
    for (const [path, value] of Object.entries(values)) {
      const { members: owners, inner } = splitPath(members.length, path, "solve");
      const [re, im = 0] = [value].flat().map((part) => Number(part.toPrecision(DIGITS)));
      if (!owners.includes(member)) continue;
      if (inner === REFERENCE_PLANE) referencePlane = formatLength(re, DIGITS);
      else file = withParameter(file, inner, [re, im]);
    }
    return { file: inConvention(file, cases[member].convention), referencePlane };
  });
}

export function makeFlangesPerfect(): void {
  joint.change(({ file }) => ({ file: withValues(file, { flange: undefined }) }));
}

export async function openExample(): Promise<void> {
  workspace.edit(exampleCase as CaseFile);
  Object.assign(view, NOTHING_MARKED, { solve: ["layers.0.eps", "layers.0.thickness"] });
  Object.assign(measured.typed, { referencePlane: "", raw: false });
  await measured.read({ name: "synthetic-slab.s1p", bytes: new TextEncoder().encode(exampleData) });
}
