import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { extent } from "../../../case/range.js";
import { runMap } from "../../../study/map.js";
import type { MapAxis, PackedMap, Sampling } from "../../../study/results.js";
import type { JobContext } from "../../worker/protocol.js";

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
  const map = await runMap(checkCase(file), context.engine, { ...context, ...options, onPreview: context.preview });
  return { ...map, best: leastIndex(map.gamma), largestError: map.error && extent(map.error)[1] };
}
