import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { extent } from "../../../case/range.js";
import { runMap, runScan, type MapPreview } from "../../../study/map.js";
import type { MapAxis, PackedScan, Sampling } from "../../../study/results.js";
import type { JobContext } from "../../worker/protocol.js";

export interface ScanRequest {
  readonly file: CaseFile;
  readonly x: MapAxis;
  readonly sampling: Sampling;
  readonly worst?: boolean;
}

export interface MapRequest extends ScanRequest {
  readonly y: MapAxis;
  /** Whether a whole, coarser map is shown already, which a preview would be worse than. */
  readonly unwatched?: boolean;
}

export interface ShownMap extends MapPreview {
  /** The index of the least |Γ|. Like the next, it is absent from a preview, whose values are not all verified yet. */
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

const finished = <Result extends PackedScan>(result: Result) => ({
  ...result,
  best: leastIndex(result.gamma),
  largestError: result.error && extent(result.error)[1],
});

export async function mapJob({ file, ...options }: MapRequest, context: JobContext<ShownMap>): Promise<ShownMap> {
  const onPreview = options.unwatched ? undefined : context.preview;
  return finished(await runMap(checkCase(file), context.engine, { ...context, ...options, onPreview }));
}

export async function scanJob({ file, ...options }: ScanRequest, context: JobContext) {
  return finished(await runScan(checkCase(file), context.engine, { ...context, ...options }));
}
