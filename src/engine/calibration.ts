/** Times one job on a GPU and on a core, once. From that follows which device would finish any call sooner. */
import { packPoints, AIR, type Point } from "../physics/points.js";
import { momentColumns, MOMENTS, type Backend, type RadialTable } from "../solver/backend.js";
import type { Cost } from "./cost.js";

/** In seconds. */
export interface Calibration {
  /** A multiplication on one core, and on the GPU. */
  readonly core: number;
  readonly gpu: number;
  /** The wait for the GPU's smallest answer. */
  readonly roundTrip: number;
}

/** The job is kernels and their weighted sums, as most real work is. */
const [NODES, TERMS] = [1024, 16];
/** Of one point at one node, in the units of cost.ts. */
export const NODE_COST = 90;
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

const POINT: Point = { k: 5, flange: [0.1, 0.5], filling: AIR, layers: [], medium: AIR };

const tableOf = (nodes: number): RadialTable => ({
  ...momentColumns(TERMS),
  xi2: Float64Array.from({ length: 2 * nodes }, (_, at) => 1 + at),
  weights: new Float64Array(2 * MOMENTS * TERMS * nodes).fill(1 / nodes),
});

/** Lets other work run. Node may end during it, so a program that is finished does not wait for the calibration. */
const pause = () => new Promise((resolve) => setTimeout(resolve).unref?.());

/** `now` is a clock in seconds. */
export async function calibrate(gpu: Summing, cpu: Summing, now: () => number): Promise<Calibration> {
  async function secondsFor(backend: Summing, table: RadialTable, count: number): Promise<number> {
    const points = packPoints(Array<Point>(count).fill(POINT));
    let best = Infinity;
    for (let run = 0; run < RUNS; run++) {
      await pause();
      const start = now();
      await backend.radialSums(table, points, {});
      best = Math.min(best, now() - start);
    }
    return best;
  }

  const [full, bare] = [tableOf(NODES), tableOf(1)];
  const perMultiplication = (seconds: number, count: number) => seconds / (count * NODES * NODE_COST);
  const core = perMultiplication(await secondsFor(cpu, full, POINTS_ON_CORE), POINTS_ON_CORE);
  const calibration = { core, gpu: 0, roundTrip: await secondsFor(gpu, bare, 1) };
  for (const count of POINTS_ON_GPU) {
    // On a table of one node the same points take only their packing and their round trip, which a Cost counts itself.
    const seconds = (await secondsFor(gpu, full, count)) - (await secondsFor(gpu, bare, count));
    calibration.gpu = perMultiplication(Math.max(0, seconds), count);
    if (seconds > ENOUGH_SECONDS) break;
  }
  return calibration;
}

export function quickerOnGpu(cost: Cost, { core, gpu, roundTrip }: Calibration, threads: number): boolean {
  const { multiplications, items, hostShare, roundTrips } = cost;
  const onCpu = (multiplications * core) / Math.min(threads, items);
  const onGpu = multiplications * (hostShare * core + GPU_MARGIN * gpu) + roundTrips * roundTrip;
  return onGpu < onCpu;
}
