/** From the search's minima to those of the case's own model, on all the data. */
import { extent } from "../../case/range.js";
import { within, type Control } from "../../solver/control.js";
import { anchored, mapSpace, type Anchored } from "./descend.js";
import type { Prediction } from "./model.js";
import { interpolated } from "./nodes.js";
import type { Setup } from "./setup.js";
import type { Position } from "./space.js";

const ROUNDS = 6;
/** Only changes of Γ are interpolated, so this is in effect a relative error. */
const NODE_TOLERANCE = 1e-3;

/** All the data, on nodes that suit a model's curve. */
export const targetFor = ({ data }: Setup, { gamma, error }: Prediction) =>
  interpolated(data, gamma, Math.max(NODE_TOLERANCE, error ? extent(error)[1] : 0));

export async function finish(setup: Setup, at: Position, control: Control): Promise<Anchored> {
  const { model, methods } = setup;
  let sweeps = 0;
  const exactAt = (at: Position) => {
    const part = within(control, 1 - 2 ** -sweeps, 1 - 2 ** -++sweeps);
    return methods.exactly(async (method) => [await model.sweep(method, at, part)]);
  };
  const [first] = await exactAt(at);
  const start = anchored({ at, target: targetFor(setup, first) }, first);
  const [finished] = await mapSpace(model, methods.rough, [start], {
    rounds: ROUNDS,
    maxSteps: 12,
    better: ([task]) => exactAt(task.at),
  });
  return finished;
}
