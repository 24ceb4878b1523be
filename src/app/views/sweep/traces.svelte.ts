/** The sweep view's work, and the traces that come of it. It outlasts a visit to another view. */
import { dequal } from "dequal";
import type { Case, CaseFile } from "../../../case/case.js";
import { conventionOf } from "../../../case/convention.js";
import type { TraceStyle } from "../../charts/series.js";
import { measured } from "../../state/measured.svelte.js";
import { outlineOf } from "../../state/outline.js";
import { settings } from "../../state/settings.js";
import { workspace } from "../../state/workspace.svelte.js";
import { Job } from "../../worker/job.svelte.js";
import type { Samples, Trace } from "./curves.js";
import { distances } from "./differences.js";
import { OVERLAY_IDS, overlaysOf, type Overlay, type OverlayId } from "./overlays.js";
import { describePin, methodName, PIN_COLOURS } from "./pins.js";
import { inConvention } from "./samples.js";
import { pins, view } from "./settings.js";

const convention = $derived(workspace.case.convention);

/** One case's sweep. */
class Sweep {
  readonly job = new Job("sweep");
  /** The case of the result that is shown. */
  readonly file: CaseFile | undefined = $derived(this.job.request?.file);
  /** Its outline. */
  readonly case: Case | undefined = $derived(this.file && outlineOf(this.file));
  readonly #from = $derived(this.case?.convention);
  readonly samples: Samples | undefined = $derived(
    this.job.result && this.#from && inConvention(this.job.result.samples, this.#from, convention),
  );

  trace(style: TraceStyle & Pick<Trace, "difference">): Trace[] {
    return this.samples ? [{ ...style, samples: this.samples }] : [];
  }
}

export const main = new Sweep();

class OverlaySweep extends Sweep {
  constructor(readonly id: OverlayId) {
    super();
  }

  /** Whether it is of the same case as the main curve. */
  readonly current: boolean = $derived.by(() =>
    dequal(this.file, shownOverlays.find(({ id }) => id === this.id)?.file),
  );

  readonly difference: Float64Array | undefined = $derived(
    this.current && this.samples && main.samples ? distances(this.samples.gamma, main.samples.gamma) : undefined,
  );
}

export const comparison = new Job("compare");
const overlaySweeps = Object.fromEntries(OVERLAY_IDS.map((id) => [id, new OverlaySweep(id)]));
const pinSweeps = PIN_COLOURS.map(() => new Sweep());

const overlays = $derived(overlaysOf(workspace.file, workspace.outline));
const shownOverlays = $derived(main.file && main.case ? overlaysOf(main.file, main.case) : []);
const pinnedCases = $derived(pins.value.map((pin) => ({ ...pin, c: outlineOf(pin.file) })));
const pinned = $derived(
  pinnedCases.map(({ number, file, name, c }) => ({
    number,
    file,
    name,
    label: name ?? `Pin ${number}: ${describePin(c, workspace.outline)}`,
    colour: PIN_COLOURS[number - 1],
    sweep: pinSweeps[number - 1],
  })),
);

const measuredSamples = $derived(
  comparison.result && inConvention(comparison.result.samples, conventionOf(comparison.request!.file), convention),
);
const measuredTrace = $derived.by((): Trace[] => {
  const { result, request } = comparison;
  if (!result || !request || !measuredSamples || comparison.outdated) return [];
  const difference = dequal(request.file, main.file) ? result.difference : undefined;
  return [{ label: "Measured", colour: "ink", stroke: "points", samples: measuredSamples, difference }];
});

/** These keep pace with a drag. The others wait for its end. */
const isQuick = (id: OverlayId) => id === "one" || id === "four";

/** An overlay of an earlier case would mislead: it is faded while the next is awaited, and hidden if none will come. */
function overlayTrace({ id, label, colour, stroke }: Overlay): Trace[] {
  const sweep = overlaySweeps[id];
  const faded = isQuick(id) ? sweep.job.lagging : !sweep.current;
  return sweep.job.outdated ? [] : sweep.trace({ label, colour, stroke, faded, difference: sweep.difference });
}

const latest: Trace[] = $derived(
  main.case
    ? [
        ...main.trace({ label: methodName(main.case), colour: "trace-0" }),
        ...overlays.flatMap(overlayTrace),
        ...pinned.flatMap(({ sweep, label, colour }) => sweep.trace({ label, colour })),
        ...measuredTrace,
      ]
    : [],
);

function sameTrace(a: Trace, b: Trace): boolean {
  return (Object.keys(a) as (keyof Trace)[]).every((key) => a[key] === b[key]);
}

/** The same array for as long as its traces are, so that an edit draws nothing until its result comes. */
let drawn: Trace[] = [];

class Traces {
  /** The case's own first. */
  readonly all = $derived.by(() => {
    if (latest.length !== drawn.length || !latest.every((trace, at) => sameTrace(trace, drawn[at]))) drawn = latest;
    return drawn;
  });
  readonly overlays = $derived(overlays.map((overlay) => ({ ...overlay, job: overlaySweeps[overlay.id].job })));
  readonly pins = $derived(pinned);
  readonly canPin = $derived(
    pins.value.length < PIN_COLOURS.length && !pins.value.some(({ file }) => dequal(file, workspace.file)),
  );

  pin() {
    let number = 1;
    while (pins.value.some((pin) => pin.number === number)) number++;
    pins.value = [...pins.value, { number, file: workspace.file }];
  }

  /** With no name, a pin is described by its case. */
  rename(number: number, name: string) {
    pins.value = pins.value.map((pin) => (pin.number === number ? { ...pin, name: name.trim() || undefined } : pin));
  }

  unpin(number: number) {
    pins.value = pins.value.filter((pin) => pin.number !== number);
  }
}

export const traces = new Traces();

const ownRequest = () => ({ file: workspace.file, sampling: settings.sampling, live: true });

export const beginSweep = (): void => main.job.want([ownRequest()]);

/** Call while the view starts. The case's own sweep has the worker first; the dearer of the others wait for it. */
export function followTraces(): void {
  const idle = () => !main.job.running;
  main.job.follow(ownRequest);

  for (const id of OVERLAY_IDS) {
    const overlay = $derived(view.overlays.includes(id) ? overlays.find((other) => other.id === id) : undefined);
    overlaySweeps[id].job.follow(
      () => overlay && { file: overlay.file, sampling: "auto" },
      () => !overlay || isQuick(id) || idle(),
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
    () => measured.packed,
    () => !measured.data || (idle() && !measured.referencePlaneError),
  );
}
