import type { CaseFile } from "../../../case/case.js";
import type { Pair } from "../../charts/raster/region.js";
import { notices } from "../../state/notices.svelte.js";
import { workspace } from "../../state/workspace.svelte.js";
import { failureOf } from "../../worker/protocol.js";
import { caseAt, type Names } from "./plan.js";

/** Makes a point the case, or says why it cannot be. */
export function setCaseAt(mapped: CaseFile, names: Names, point: Pair): void {
  const refuse = (message: string) => notices.show({ topic: "map", tone: "warning", message });
  if (workspace.error) return refuse("Mend the input at fault first: setting the case would replace what you typed.");
  try {
    const { file, frequency } = caseAt(mapped, names, point);
    workspace.edit(file);
    if (frequency !== undefined) workspace.cursor = frequency;
    notices.dismiss("map");
  } catch (error) {
    refuse(`That point cannot be the case over its whole range. ${failureOf(error).message}`);
  }
}
