import type { Backend } from "../../solver/backend.js";
import { angularMoments } from "./angular-moments.js";
import { mutualFields } from "./mutual-fields.js";
import { radialSums } from "./radial-sums.js";
import { separableBlocks } from "./separable-blocks.js";

/** The integrals in f64, on the calling thread. */
export const cpuBackend: Backend = {
  noise: 0,
  pipeline: 1,
  batchLength: 1 << 15,
  angularMoments,
  radialSums: async (table, points) => radialSums(table, points),
  separableBlocks,
  mutualFields,
};
