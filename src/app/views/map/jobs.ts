import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { extent } from "../../../case/range.js";
import { runMap } from "../../../study/map.js";
import type { MapAxis, PackedMap, Sampling } from "../../../study/results.js";
import type { JobContext } from "../../worker/protocol.js";
import { draftMap } from "./draft.js";

export interface MapRequest {
  readonly file: CaseFile;
  readonly x: MapAxis;
  readonly y: MapAxis;
  readonly sampling: Sampling;
}

export interface ShownMap extends PackedMap {
  /** The index of the least |Γ|. Like the next, it is absent from a preview, whose values are not yet verified. */
  readonly best?: number;
  readonly largestError?: number;
}

function leastIndex(gamma: Float64Array): number {
  let [best, least] = [0, Infinity];
  for (let at = 0; at < gamma.length; at += 2) {
    const power = gamma[at] ** 2 + gamma[at + 1] ** 2;
    if (power < least) [best, least] = [at / 2, power];
  }
  return best;
}

export async function mapJob({ file, ...options }: MapRequest, context: JobContext<ShownMap>): Promise<ShownMap> {
  const { engine, signal, preview } = context;
  const c = checkCase(file);
  const drafted = options.sampling === "auto" ? await draftMap(c, engine, { ...options, signal, onDraft: preview }) : 0;
  // A preview from fewer solves than the draft would be a step back.
  const onPreview = (partial: PackedMap) => partial.solves >= drafted && preview(partial);
  const map = await runMap(c, engine, { ...context, ...options, onPreview });
  return { ...map, best: leastIndex(map.gamma), largestError: map.error && extent(map.error)[1] };
}
