/** Each sample's inversion. Finished ones outlast a visit to another view, and the arrival of further samples. */
import { dequal } from "dequal";
import { SvelteMap } from "svelte/reactivity";
import type { PackedCurveFit } from "../../../study/fit/types.js";
import { readUncertainty } from "../../../study/fit/variations.js";
import { attempt } from "../../attempt.js";
import { probe } from "../../state/probe.svelte.js";
import { readings } from "../../state/readings.svelte.js";
import { Job } from "../../worker/job.svelte.js";
import { readErrors, TEMPERATURE } from "../fit/errors.js";
import type { FitRequest } from "../fit/jobs.js";
import { valuesOf } from "../fit/paths.js";
import { EPS } from "./curves.js";
import { view } from "./settings.js";

/** The colour of doubtful points is left out. */
const COLOURS = ["trace-0", "trace-1", "trace-2", "trace-3", "trace-6", "trace-5", "trace-7"];

/** By file name. */
const jobs = new SvelteMap<string, Job<"fit">>();

const fixed = $derived([
  TEMPERATURE,
  ...(probe.case ? valuesOf([probe.case]).filter(({ key }) => /^guide\.(a|b|\w*diameter|eps)$/i.test(key)) : []),
]);

const errors = $derived(
  attempt(() => {
    const read = readErrors(view, fixed);
    if (probe.case) readUncertainty([probe.case], [], read.uncertainty);
    return read;
  }),
);

const all = $derived(
  readings.samples.map((reading, at) => {
    const { source } = reading;
    const [{ data: measurement }, { calibration }, { file }] = [readings.contentsOf(reading), readings, probe];
    const request: FitRequest | undefined = measurement &&
      calibration &&
      file &&
      errors.value && {
        measurements: [{ file, measurement, ...calibration }],
        settings: { ...errors.value, solve: [EPS] },
        perFrequency: true,
      };
    return { name: source.name, reading, colour: COLOURS[at % COLOURS.length], request };
  }),
);

export type Sample = (typeof all)[number];

class Samples {
  /** Those that could be read. */
  readonly all = $derived(all.filter(({ reading }) => !readings.contentsOf(reading).failure));
  /** The one that is read out. */
  readonly chosen = $derived(this.all.find(({ name }) => name === view.sample) ?? this.all.at(0) ?? all.at(0));
  readonly fixed = $derived(fixed);
  readonly fault = $derived(errors.fault);

  jobOf = ({ name }: Sample) => jobs.get(name);

  /** A sample's curve, if it answers the inputs as they are. */
  curveOf = (sample: Sample): PackedCurveFit | undefined => {
    const job = jobs.get(sample.name);
    return job && dequal(job.request, sample.request) ? (job.result as PackedCurveFit) : undefined;
  };
}

export const samples = new Samples();

/** Call while the view starts. The chosen sample goes first, and the others follow one at a time. */
export function followSamples(): void {
  $effect(() => {
    for (const [name, job] of jobs)
      if (!all.some((sample) => sample.name === name)) {
        job.clear();
        jobs.delete(name);
      }
    for (const { name } of all) if (!jobs.has(name)) jobs.set(name, new Job("fit"));
  });
  $effect(() => {
    const { chosen } = samples;
    let free = true;
    for (const { name, request } of all.toSorted((a, b) => Number(b === chosen) - Number(a === chosen))) {
      const job = jobs.get(name);
      if (free && request) job?.want([request]);
      else job?.suspend();
      if (request && (job?.running || (name === chosen?.name && job?.cancelled))) free = false;
    }
  });
  $effect(() => () => jobs.forEach((job) => job.suspend()));
}
