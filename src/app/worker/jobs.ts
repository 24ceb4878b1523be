/** Every kind of work that the page can ask of its worker. Each is `(request, context: JobContext) => Promise<result>`. */
import { convergenceJob } from "../views/convergence/jobs.js";
import { fitJob } from "../views/fit/jobs.js";
import { mapJob } from "../views/map/jobs.js";
import { demoJob } from "../views/performance/jobs.js";
import { radiationJob } from "../views/radiation/jobs.js";
import { compareJob, sweepJob } from "../views/sweep/jobs.js";
import { readMeasuredJob } from "./read-measured.js";

export const JOBS = {
  sweep: sweepJob,
  compare: compareJob,
  readMeasured: readMeasuredJob,
  map: mapJob,
  radiation: radiationJob,
  convergence: convergenceJob,
  demo: demoJob,
  fit: fitJob,
};

export type JobKind = keyof typeof JOBS;
export type RequestOf<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type ResultOf<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
