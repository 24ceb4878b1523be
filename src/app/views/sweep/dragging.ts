/**
 * Keeps a sweep at the pace of a slider. A step that is learned already is answered at once. One that is dear to
 * learn is previewed, and the stretch that was dragged over is learned once the slider rests.
 */
import type { Case } from "../../../case/case.js";
import { abs } from "../../../math/complex.js";
import { indicesBelow, spreadOver } from "../../../math/indices.js";
import { flangeImpedance } from "../../../physics/flange.js";
import { NotLearned } from "../../../solver/problem.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";

/** Learning a new stretch takes a fraction of the time at this tolerance. */
export const ROUGH = { kind: "converged", tolerance: 2e-2 } as const;
const CONDUCTING = 0.01;
/** How long a preview waits for the drag's next step, before the work that would hold that up begins. */
const PAUSE_MS = 100;
/** The previewed steps that are kept, and those among them that are learned from. */
const STEPS = { kept: 200, learned: 24 };

const pause = () => new Promise((resolve) => setTimeout(resolve, PAUSE_MS));

let previewed: Case[] = [];
let revising = new AbortController();

async function revise({ engine }: Pick<JobContext, "engine">): Promise<void> {
  const { signal } = (revising = new AbortController());
  await pause();
  signal.throwIfAborted();
  const steps = previewed.splice(0);
  // The newest first, as the slider is there.
  for (const at of spreadOver(indicesBelow(steps.length), STEPS.learned).sort((a, b) => b - a)) {
    await runSweep(steps[at], engine, { signal });
  }
}

/** No more of each step's frequencies are kept than it takes to learn them. */
function thinned(c: Case): Case {
  const places = spreadOver(indicesBelow(c.frequency.length), 201).sort((a, b) => a - b);
  const [frequency, ka] = [c.frequency, c.ka].map((values) => Float64Array.from(places, (at) => values[at]));
  return { ...c, frequency, ka };
}

/** On a good conductor the lowest levels will do, and learn as fast as a preview would. */
const isDear = ({ flange, frequency }: Case) => abs(flangeImpedance(flange, frequency[0])) > CONDUCTING;

export async function sweepInStep<Result>(
  c: Case,
  dragged: boolean,
  sweepBy: (method: Case["method"]) => Promise<Result>,
  context: JobContext<Result>,
): Promise<Result> {
  const { method } = c;
  if (c.array || method.kind === "modal" || method.tolerance >= ROUGH.tolerance) return sweepBy(method);
  revising.abort();
  if (!dragged || !isDear(c)) return sweepBy(method);
  const result = await sweepBy({ ...method, knownOnly: true }).catch(async (error) => {
    if (!(error instanceof NotLearned)) throw error;
    previewed = [...previewed.slice(1 - STEPS.kept), thinned(c)];
    context.preview(await sweepBy(ROUGH));
    await pause();
    return sweepBy(method);
  });
  // Nobody waits for this, and a step that fails here fails again, in sight, when it is asked for.
  revise(context).catch(() => {});
  return result;
}
