/** Every kind of work that the page can ask of its worker. Each is `(request, context: JobContext) => Promise<result>`. */
import { readMeasurement } from "../../io/measurement.js";
import type { MeasuredSource } from "../state/measured.svelte.js";
import { sweepJob } from "../views/sweep/jobs.js";

export const JOBS = {
  sweep: sweepJob,
  readMeasured: async ({ bytes, ...options }: MeasuredSource) => readMeasurement(bytes, options),
};

export type JobKind = keyof typeof JOBS;
export type RequestOf<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type ResultOf<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
