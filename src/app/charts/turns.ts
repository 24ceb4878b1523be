/** Spreads the drawing of several charts over tasks, so that together they never hold up the user's next move. */
import { nextTask } from "../../solver/control.js";

const BUDGET_MS = 16;

/** When the first chart of this task began. */
let began: number | undefined;
let nextTurn: Promise<void>;

/** Draws at once if this task has time left, and otherwise in a later one. Gives a function that calls it off. */
export function inTurn(draw: () => void): () => void {
  let wanted = true;
  function attempt() {
    if (!wanted) return;
    if (began === undefined) {
      began = performance.now();
      nextTurn = nextTask().then(() => (began = undefined));
    }
    if (performance.now() - began < BUDGET_MS) draw();
    else void nextTurn.then(attempt);
  }
  attempt();
  return () => (wanted = false);
}
