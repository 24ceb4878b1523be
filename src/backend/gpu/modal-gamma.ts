/** The modal method from a batch's points to their Γ, with no sum or system leaving the device. */
import { complexAt, ZERO } from "../../math/complex.js";
import { sameMode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import { sumCount, type RadialTable } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import type { Coupling } from "../../solver/cross-section.js";
import type { ModalEquations } from "../../solver/modal/system.js";
import { GROUP } from "./kernels.js";
import { guideMedia } from "./media.js";
import { DeviceTable } from "./radial-sums.js";
import type { Runner } from "./runner.js";
import { demandOfSystem, modeWords, systemLength } from "./small-systems.js";
import { inStrips, type StripJob } from "./strips.js";

/** The shader answers with more than this where it declines. */
const DECLINED = 1e29;

function packCoupling({ ends, sums, coefficients }: Coupling): Float32Array<ArrayBuffer> {
  const words = new Float32Array(ends.length + 2 * sums.length);
  for (let pair = 0, entry = 0, to = 0; pair < ends.length; pair++) {
    words[to++] = ends[pair] - entry;
    for (; entry < ends[pair]; entry++) {
      words[to++] = sums[entry];
      words[to++] = coefficients[entry];
    }
  }
  return words;
}

function packModes({ modes, cutoffs, ports, drive }: ModalEquations): Float32Array<ArrayBuffer> {
  const words = modes.flatMap((mode, row) => {
    const port = ports.findIndex((other) => sameMode(other, mode));
    return modeWords(mode, cutoffs[row], port < 0 ? ZERO : complexAt(drive, port));
  });
  return Float32Array.from(words);
}

/** Γ of each point, or NaN where f32 would spoil it. */
export async function modalGamma(
  runner: Runner,
  table: RadialTable,
  equations: ModalEquations,
  points: PointBatch,
  control: Control,
): Promise<Float64Array> {
  const order = equations.modes.length;
  const lead = equations.modes.findIndex((mode) => sameMode(mode, equations.ports[0]));
  const held = new DeviceTable(table, runner.budget);
  const modes = packModes(equations);
  const coupling = { owner: equations.coupling, part: "entries", make: () => packCoupling(equations.coupling) };
  const demand = demandOfSystem(order);
  const job: StripJob = function* (strip, scratch, result) {
    const sums = scratch.reserve(sumCount(table) * strip.count);
    yield* held.sum(strip, scratch, sums, "shader");
    const systems = scratch.reserve(systemLength(order) * strip.count);
    yield {
      kernel: "modalGamma",
      settings: [strip.count, order, lead],
      buffers: [scratch.upload(guideMedia(strip)), systems, sums, scratch.upload(modes), coupling, result],
      workgroups: [Math.ceil(strip.count / GROUP)],
      cost: strip.count * demand.cost,
    };
  };
  const answers = await inStrips(runner, points, { length: 1, demands: [held.demand(points), demand], job }, control);
  const gamma = new Float64Array(answers.length);
  for (let at = 0; at < answers.length; at += 2) {
    gamma[at] = answers[at] > DECLINED ? NaN : 1 - answers[at];
    gamma[at + 1] = -answers[at + 1];
  }
  return gamma;
}
