// The speed of round guides, at the default tolerance with the estimate.
import type { Case, CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { shapeOf } from "../src/case/guide.js";
import { pointOf } from "../src/case/points.js";
import { createCpuEngine } from "../src/engine/cpu-engine.js";
import { MEMORY } from "../src/math/cache.js";
import { runSweep } from "../src/study/sweep.js";
import { baseline, errorsAt, inBaselines, largest, probes, timed, inShares, type Row } from "./measure.js";
import { trueGamma } from "./round-study.js";

const cpu = createCpuEngine();
const POINTS = 20_001;

const probe = (innerDiameter = 0.912e-3) => ({
  guide: { innerDiameter, outerDiameter: "2.98 mm", eps: 2.05 },
  medium: { material: "water", temperature: 25 },
});

const truthOf = (c: Case) => (index: number) =>
  trueGamma({ ratio: shapeOf(c).ratio, mode: c.incident[0].mode, point: pointOf(c, c.frequency[index]) });

/** The first run makes the geometry's tables, and the least time is that of a later one. Each has its own frequencies. */
async function furtherPoint(work: string, file: CaseFile, [from, to]: number[], share: number): Promise<Row> {
  const caseOf = (run: number) => checkCase({ ...file, frequency: { from, to, points: POINTS + run } });
  const cases = [0, 1, 2].map(caseOf);
  const { seconds, result } = await timed((run) => runSweep(cases[run], cpu, { sampling: "every" }));
  const ratio = baseline(15) / (seconds / POINTS);
  return {
    work,
    measured: inShares(15, ratio),
    target: `B(15)/${share}`,
    met: ratio >= share,
    error: largest(await errorsAt(result.gamma, probes(POINTS, 8), truthOf(cases[2]))),
  };
}

async function newCoax(): Promise<Row> {
  const fresh = (run: number) => checkCase({ ...probe(0.9e-3 + run * 1e-6), frequency: "10 GHz" });
  const { seconds, result } = await timed((run) => runSweep(fresh(run), cpu));
  const error = largest(await errorsAt(result.gamma, [0], truthOf(fresh(2))));
  return inBaselines("a new coax to its first converged result", seconds, 50, error);
}

const FEED = { guide: { diameter: "20 mm" }, flange: { z: "0.5j" } };

/** Every circle has the same tables, so each run starts by forgetting them. */
async function newCircle(): Promise<Row> {
  const c = checkCase({ ...FEED, frequency: "10.5 GHz" });
  const { seconds, result } = await timed(() => (MEMORY.tables.clear(), runSweep(c, cpu)));
  const error = largest(await errorsAt(result.gamma, [0], truthOf(c)));
  return inBaselines("a circular guide to its first converged result", seconds, 50, error);
}

export const ROUND: Record<string, () => Promise<Row>> = {
  coax: () => furtherPoint("a further converged point of a coax in water", probe(), [1e8, 2e10], 10),
  circular: () => furtherPoint("a further converged point of a circular guide, Z = 0.5j", FEED, [1e10, 1.4e10], 4),
  "coax-geometry": newCoax,
  "circular-geometry": newCircle,
};
