/**
 * Every kind of work that the page can ask of its worker. Each is `(request, context: JobContext) => Promise<result>`,
 * and all but the opening view's are loaded when they are first asked for.
 */
import { compareJob, sweepJob } from "../views/sweep/jobs.js";

export const JOBS = {
  sweep: async () => sweepJob,
  compare: async () => compareJob,
  readMeasured: async () => (await import("./read-measured.js")).readMeasuredJob,
  map: async () => (await import("../views/map/jobs.js")).mapJob,
  scan: async () => (await import("../views/map/jobs.js")).scanJob,
  design: async () => (await import("../views/design/jobs.js")).designJob,
  designAsGiven: async () => (await import("../views/design/jobs.js")).asGivenJob,
  radiation: async () => (await import("../views/radiation/jobs.js")).radiationJob,
  convergence: async () => (await import("../views/convergence/jobs.js")).convergenceJob,
  demo: async () => (await import("../views/performance/jobs.js")).demoJob,
  fit: async () => (await import("../views/fit/jobs.js")).fitJob,
  prediction: async () => (await import("../views/fit/jobs.js")).predictionJob,
};

export type JobKind = keyof typeof JOBS;
type JobOf<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
export type RequestOf<Kind extends JobKind> = Parameters<JobOf<Kind>>[0];
export type ResultOf<Kind extends JobKind> = Awaited<ReturnType<JobOf<Kind>>>;
