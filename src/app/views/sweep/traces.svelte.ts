/** The sweep view's work, and the traces that come of it. It outlasts a visit to another view. */
import { dequal } from "dequal";
import type { Case, CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { kaOf } from "../../../case/problem.js";
import type { TraceStyle } from "../../charts/series.js";
import { measured } from "../../state/measured.svelte.js";
import { settings } from "../../state/settings.js";
import { checked, workspace } from "../../state/workspace.svelte.js";
import { Job } from "../../worker/job.svelte.js";
import { samplesOf, type Samples, type Trace } from "./curves.js";
import { distances } from "./differences.js";
import { OVERLAY_IDS, overlaysOf, type Overlay } from "./overlays.js";
import { describePin, methodName, PIN_COLOURS } from "./pins.js";
import { pins, view } from "./settings.js";
import { stagesOf } from "./stages.js";

const convention = $derived(workspace.case.convention);

/** One case's sweep. */
class Sweep {
  readonly job = new Job("sweep");
  /** The case of the result that is shown. */
  readonly file: CaseFile | undefined = $derived(this.job.request?.file);
  readonly case: Case | undefined = $derived(this.file && checked(this.file));
  readonly #from = $derived(this.case?.convention);
  readonly samples: Samples | undefined = $derived(
    this.job.result && this.#from && samplesOf(this.job.result, this.#from, convention),
  );

  /** For an overlay: from the main sweep, once both are of the present case. */
  readonly difference: Float64Array | undefined = $derived.by(() => {
    const present = !main.job.running && !main.job.outdated && !main.job.request?.coarse && !this.job.running;
    const [own, other] = [this.samples?.gamma, main.samples?.gamma];
    return present && own && own.length === other?.length ? distances(own, other) : undefined;
  });

  trace(style: TraceStyle & Pick<Trace, "difference">): Trace[] {
    return this.samples ? [{ ...style, samples: this.samples }] : [];
  }
}

export const main = new Sweep();
export const comparison = new Job("compare");
const overlaySweeps = Object.fromEntries(OVERLAY_IDS.map((id) => [id, new Sweep()]));
const pinSweeps = PIN_COLOURS.map(() => new Sweep());

const overlays = $derived(overlaysOf(workspace.file, workspace.case));
const pinnedCases = $derived(pins.value.map((pin) => ({ ...pin, c: checkCase(pin.file) })));
const pinned = $derived(
  pinnedCases.map(({ number, file, c }) => ({
    number,
    file,
    label: `Pin ${number}: ${describePin(c, workspace.case)}`,
    colour: PIN_COLOURS[number - 1],
    sweep: pinSweeps[number - 1],
  })),
);

const measuredTrace = $derived.by((): Trace[] => {
  const { result, request } = comparison;
  if (!result || !request || comparison.outdated) return [];
  const c = checked(request.file);
  const sweep = { frequency: result.frequency, ka: result.frequency.map((f) => kaOf(c, f)), gamma: result.measured };
  const samples = samplesOf(sweep, c.convention, convention);
  return [
    {
      label: "Measured",
      colour: "ink",
      stroke: "points",
      samples,
      difference: distances(result.measured, result.gamma),
    },
  ];
});

/** An overlay whose work failed or was cancelled is of an earlier case, and would mislead. */
function overlayTrace({ id, label, colour, stroke }: Overlay): Trace[] {
  const sweep = overlaySweeps[id];
  return sweep.job.outdated ? [] : sweep.trace({ label, colour, stroke, difference: sweep.difference });
}

const all: Trace[] = $derived(
  main.case
    ? [
        ...main.trace({
          label: main.job.request?.coarse ? "Coarse preview" : methodName(main.case),
          colour: "trace-0",
        }),
        ...overlays.flatMap(overlayTrace),
        ...pinned.flatMap(({ sweep, label, colour }) => sweep.trace({ label, colour })),
        ...measuredTrace,
      ]
    : [],
);

export const traces = {
  /** The case's own first. */
  get all() {
    return all;
  },
  get overlays() {
    return overlays.map((overlay) => ({ ...overlay, job: overlaySweeps[overlay.id].job }));
  },
  get pins() {
    return pinned;
  },
  get canPin() {
    return pins.value.length < PIN_COLOURS.length && !pins.value.some(({ file }) => dequal(file, workspace.file));
  },
  pin() {
    let number = 1;
    while (pins.value.some((pin) => pin.number === number)) number++;
    pins.value = [...pins.value, { number, file: workspace.file }];
  },
  unpin(number: number) {
    pins.value = pins.value.filter((pin) => pin.number !== number);
  },
};

/** Call while the view starts. The case's own sweep has the worker first; the dearer of the others wait for it. */
export function followTraces(): void {
  const idle = () => !main.job.running;
  main.job.follow(() => stagesOf(workspace.file, workspace.case, settings.sampling));

  for (const id of OVERLAY_IDS) {
    const overlay = $derived(view.overlays.includes(id) ? overlays.find((other) => other.id === id) : undefined);
    const quick = id === "one" || id === "four";
    overlaySweeps[id].job.follow(
      () => overlay && { file: overlay.file, sampling: "auto" },
      () => !overlay || quick || idle(),
    );
  }
  for (const sweep of pinSweeps) {
    const file = $derived(pinned.find((pin) => pin.sweep === sweep)?.file);
    sweep.job.follow(
      () => file && { file, sampling: "auto" },
      () => !file || idle(),
    );
  }
  comparison.follow(
    () =>
      measured.data && { file: workspace.file, measurement: measured.data, referencePlane: measured.referencePlane },
    () => !measured.data || (idle() && !measured.referencePlaneError),
  );
}
