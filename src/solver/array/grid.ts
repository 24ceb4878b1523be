/** How many nodes a grid needs along one coordinate. */
import { termsFor } from "../../math/interpolation.js";

/** The next of 2, 3, 4, 5, 6, 8, 10, 12, 16, 20…, so that few tables serve many needs. */
export function steppedCount(count: number): number {
  const unit = 2 ** Math.max(0, Math.floor(Math.log2(count)) - 2);
  const steps = Math.ceil(Math.max(2, count) / unit);
  return unit * (steps === 7 ? 8 : steps);
}

/** A curl has no mean, so its kernel counts only by its slopes, which take further terms. */
const FOR_CURL = 2;

/** The arguments are those of `termsFor`. */
export const nodesFor = (accuracy: number, decay: number, phase: number): number =>
  steppedCount(termsFor(accuracy, decay, phase) + FOR_CURL);
