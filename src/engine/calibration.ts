/** Times one job on a GPU and on a core, once. From that follows which device would finish any call sooner. */
import { packPoints, AIR, type Point } from "../physics/points.js";
import { momentColumns, MOMENTS, type Backend, type RadialTable } from "../solver/backend.js";
import { nextTask } from "../solver/control.js";
import type { Cost } from "./cost.js";

/** In seconds. */
export interface Calibration {
  /** A multiplication on one core, and on the GPU. */
  readonly core: number;
  readonly gpu: number;
  /** The wait for the GPU's smallest answer. */
  readonly roundTrip: number;
}

/** The job is kernels and their weighted sums, as most real work is. Its many nodes leave little of it to the host. */
const [NODES, TERMS] = [1024, 16];
/** In the units of cost.ts. */
export const TRIAL_POINT_COST = 90 * NODES;
/** About 5 ms, so that the work under way is hardly held up. */
const POINTS_ON_CORE = 64;
/** From 25 ms to 1.5 s of a core's work. A slow GPU never gets the larger ones. */
const POINTS_ON_GPU = [256, 1024, 4096, 16_384];
/** This much work on the GPU stands out from the delays of a busy thread. */
const ENOUGH_SECONDS = 0.25;
/** The best run counts: the first compiles code and uploads the table, and other work may delay any. */
const RUNS = 3;
/** On SwiftShader, real work took the shaders up to twice as long as this job implies. */
const GPU_MARGIN = 2;

type Summing = Pick<Backend, "radialSums">;

/** `now` is a clock in seconds. */
export async function calibrate(gpu: Summing, cpu: Summing, now: () => number): Promise<Calibration> {
  const table: RadialTable = {
    ...momentColumns(TERMS),
    xi2: Float64Array.from({ length: 2 * NODES }, (_, at) => 1 + at),
    weights: new Float64Array(2 * MOMENTS * TERMS * NODES).fill(1 / NODES),
  };
  const point: Point = { k: 5, flange: [0.1, 0.5], filling: AIR, layers: [], medium: AIR };

  async function secondsFor(backend: Summing, count: number): Promise<number> {
    const points = packPoints(Array<Point>(count).fill(point));
    let best = Infinity;
    for (let run = 0; run < RUNS; run++) {
      await nextTask();
      const start = now();
      await backend.radialSums(table, points, {});
      best = Math.min(best, now() - start);
    }
    return best;
  }

  const roundTrip = await secondsFor(gpu, 1);
  let perPoint = 0;
  for (const count of POINTS_ON_GPU) {
    const seconds = Math.max(0, (await secondsFor(gpu, count)) - roundTrip);
    perPoint = seconds / count;
    if (seconds > ENOUGH_SECONDS) break;
  }
  const onCore = (await secondsFor(cpu, POINTS_ON_CORE)) / POINTS_ON_CORE;
  return { core: onCore / TRIAL_POINT_COST, gpu: perPoint / TRIAL_POINT_COST, roundTrip };
}

export function quickerOnGpu(cost: Cost, { core, gpu, roundTrip }: Calibration, threads: number): boolean {
  const { multiplications, items, hostShare, roundTrips } = cost;
  const onCpu = (multiplications * core) / Math.min(threads, items);
  const onGpu = multiplications * (hostShare * core + GPU_MARGIN * gpu) + roundTrips * roundTrip;
  return onGpu < onCpu;
}
