// npm run study:design -- [problems] [first]: the usual search against a far longer one, on seeded problems.
import { checkCase } from "../src/case/check.js";
import { createEngine } from "../src/engine/create-engine.js";
import { indices } from "../src/math/indices.js";
import { clamp } from "../src/math/least-squares.js";
import { largestSize } from "../src/math/minimax.js";
import { seededUniform } from "../src/math/random.js";
import { DesignModel } from "../src/study/design/model.js";
import { runOptimize } from "../src/study/design/optimize.js";
import { planDesign } from "../src/study/design/plan.js";
import type { Position } from "../src/study/search/space.js";
import { designProblem } from "./design-problems.js";
import { baseline, brief, timed } from "./measure.js";

const LONG_EFFORT = 12;
const WITHIN = 0.001;
const EVOLUTION = { members: 12, generations: 25, spread: 0.04, weight: 0.6 };

/** Differential evolution about a design. It shares no step with the search, so it shows a descent that ends early. */
async function evolved(model: DesignModel, start: Position, random: () => number): Promise<number> {
  const { members, generations, spread, weight } = EVOLUTION;
  const scored = async (positions: Position[]) => {
    const trials = positions.map((at) => ({ at, samples: model.space.c.frequency }));
    const found = await model.gamma(trials, "exact");
    return positions.map((at, index) => ({ at, worst: largestSize(found[index]) }));
  };
  const near = () => start.map((value) => clamp(value + spread * (2 * random() - 1), 0, 1));
  let population = await scored([start, ...indices(members - 1).map(near)]);
  for (let generation = 0; generation < generations; generation++) {
    const best = population.reduce((a, b) => (b.worst < a.worst ? b : a)).at;
    const any = () => population[Math.floor(members * random())].at;
    const children = await scored(
      population.map(({ at }) => {
        const [a, b] = [any(), any()];
        return at.map((value, i) => clamp(value + weight * (best[i] - value + a[i] - b[i]), 0, 1));
      }),
    );
    population = population.map((parent, index) => (children[index].worst < parent.worst ? children[index] : parent));
  }
  return Math.min(...population.map(({ worst }) => worst));
}

const [count = 20, first = 1] = process.argv.slice(2).map(Number);
const engine = await createEngine({ backend: "cpu" });
let met = 0;
console.log("seed | problem | worst | long search | excess | rivals | B(15) | long B(15)");
for (const seed of indices(count, first)) {
  const { kind, file, vary } = designProblem(seed);
  const c = checkCase(file);
  const usual = await timed(() => runOptimize(c, engine, { vary, seed }), 1);
  const long = await timed(async () => {
    const { design } = await runOptimize(c, engine, { vary, seed: seed + 1000, effort: LONG_EFFORT });
    const { space } = planDesign(c, { vary });
    const at = space.positionOf(Object.values(design.values));
    return Math.min(design.worst, await evolved(new DesignModel(space, engine, {}), at, seededUniform(seed)));
  }, 1);
  const { worst, rivals } = usual.result.design;
  if (worst - long.result <= WITHIN) met++;
  const times = [usual, long].map(({ seconds }) => brief(seconds / baseline(15)));
  const figures = [worst, long.result, worst - long.result].map((size) => size.toFixed(5));
  console.log([seed, kind, ...figures, rivals.length, ...times].join(" | "));
}
console.log(`${met} of ${count} are within ${WITHIN} of the long search.`);
engine.dispose();
