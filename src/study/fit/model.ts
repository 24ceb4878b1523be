/** The weighted data that the unknowns predict. */
import type { Case, Convention } from "../../case/case.js";
import { faultOf } from "../../case/check.js";
import { attempt, type InputError } from "../../case/input-error.js";
import type { Engine } from "../../engine/engine.js";
import { complexAt, concatenated, mul, pack, setComplex, unpack, type Complex } from "../../math/complex.js";
import { picked } from "../../math/indices.js";
import { Batcher, type Solved } from "../../sampling/batcher.js";
import type { Control } from "../../solver/control.js";
import { outlookOf, type Outlook } from "../../solver/outlook.js";
import { boxAt } from "../calibration/correct.js";
import { ErrorBox } from "../calibration/error-box.js";
import { queueStandard } from "../calibration/standards.js";
import type { Selection } from "../experiment.js";
import { indexBelow } from "../frequencies.js";
import { behindStep, roundTrips, stepsBetween } from "../reference-plane.js";
import { methodsOf, type Grade } from "../search/grades.js";
import { difference } from "../search/slopes.js";
import { workingCopy, type Position } from "../search/space.js";
import { risingOnce } from "../sweep.js";
import { entryOf, renormalisedPair } from "../two-port.js";
import { BandNodes } from "./band-nodes.js";
import type { Dataset, Run, Target } from "./dataset.js";
import type { FitSpace } from "./space.js";
import { isTransmission, type Trace } from "./traces.js";
import type { FitSettings } from "./types.js";
import type { Scene } from "./unknowns.js";
import type { Change, FixedUncertainty } from "./variations.js";
import { WORKLOADS, type Workload } from "./workload.js";

/** A fit, checked as far as it can be without solving. */
export interface FitPlan {
  readonly selections: readonly Selection[];
  readonly space: FitSpace;
  readonly fixed: FixedUncertainty;
  readonly settings: FitSettings;
}

export interface Trial {
  readonly at: Position;
  readonly target: Target;
  readonly change?: Change;
}

/** Both weighted, as the data are. */
export type Prediction = Omit<Solved, "coupling">;

export interface Answer extends Prediction {
  /** Γ less the data. */
  readonly residual: Float64Array;
}

/** The way from a batch's answers to one of its results. */
type Pending<Result> = (solved: readonly Solved[]) => Result;

export const emptyPrediction = (count: number): Prediction => ({
  gamma: new Float64Array(2 * count),
  error: new Float64Array(count),
});

/** Writes a prediction for some of the points into one for them all. */
export function place(whole: Prediction, points: readonly number[], { gamma, error }: Prediction): void {
  points.forEach((point, at) => {
    setComplex(whole.gamma, point, complexAt(gamma, at));
    whole.error[point] = error[at];
  });
}

const mapped = (values: Float64Array, map: (value: Complex, at: number) => Complex) => pack(unpack(values).map(map));

export class FitModel {
  readonly space: FitSpace;
  readonly convention: Convention;
  /** The noise that the user has stated, in the weighted data. */
  readonly stated?: number;
  /** That of the dearest case. */
  readonly outlook: Outlook;
  readonly workload: Workload;
  /** Whether the screening model leaves out any neighbours: it takes an array as one aperture alone. */
  readonly screensAlone: boolean;
  /** The axes that screening must leave alone: it is blind to the flange and the layout, and dear for each new guide. */
  readonly unscreened: number[];
  private readonly nodes = new BandNodes();
  private readonly methods: Record<Grade, Case["method"]>[];
  /** A working copy of each trace's case, for each change. */
  private readonly scenes = new Map<Change | undefined, Scene[]>();

  constructor(
    readonly data: Dataset,
    readonly plan: FitPlan,
    readonly engine: Engine,
  ) {
    const [{ readings }, { space, settings }] = [data, plan];
    this.space = space;
    this.stated = settings.noise && settings.noise * data.unit;
    this.convention = readings[0].c.convention;
    this.methods = readings.map(({ c }) => methodsOf(c));
    this.outlook = readings.map(({ c }) => outlookOf(c)).reduce((most, own) => (own.cost > most.cost ? own : most));
    this.workload = WORKLOADS[this.outlook.dear ? "dear" : "cheap"];
    this.screensAlone = readings.some(({ c }) => c.array);
    const seesFlange =
      !this.screensAlone &&
      this.methods.every(({ screening, exact }, n) => screening === exact && !readings[n].standards);
    this.unscreened = space.where((axis) => axis.onLayout || (axis.onProbe && !(axis.onFlange && seesFlange)));
  }

  /** What is wrong with a trial, if anything is: bounds alone cannot keep, say, a Debye model passive. */
  faultAt(trial: Trial): InputError | undefined {
    for (const { member, frequency } of this.data.runs(trial.target.points)) {
      const [scene, from, to] = [this.sceneOf(member, trial), frequency[0], frequency.at(-1)!];
      // No wave gets through to a reference plane that lies too far along a lossy guide.
      const reachPlane = () => roundTrips(scene, Float64Array.of(from, to), scene.referencePlane!);
      const fault = faultOf(scene, from, to) ?? attempt(reachPlane).fault;
      if (fault) return fault;
    }
  }

  /** One trace's case for a trial. It is valid until the next call. */
  sceneOf(member: number, { at, change }: Pick<Trial, "at" | "change">): Scene {
    const fresh = ({ c, referencePlane, owner }: Trace) => {
      const scene = workingCopy({ ...c, referencePlane });
      if (change?.variation.members.includes(owner)) change.variation.apply(scene, change.deviations);
      return scene;
    };
    if (!this.scenes.has(change)) this.scenes.set(change, this.data.readings.map(fresh));
    const scene = this.scenes.get(change)![member];
    this.space.applyTo(scene, this.data.readings[member].owner, at);
    return scene;
  }

  /** Solves every point of every trial, in as few batches as can be. */
  async solve(grade: Grade, trials: readonly Trial[], { onProgress }: Control = {}): Promise<Answer[]> {
    const { data, nodes } = this;
    const { intervals } = nodes;
    const batcher = new Batcher("search");
    const pending = trials.map((trial) => {
      const runs = data.runs(trial.target.points);
      const ownerOf = ({ member }: Run) => data.readings[member].owner;
      const shared = [...new Set(runs.map(ownerOf))].map((owner) => runs.filter((run) => ownerOf(run) === owner));
      return shared.map((own) => this.queue(batcher, grade, trial, own));
    });
    const solved = await batcher.solve(this.engine, { signal: this.plan.settings.signal, onProgress });
    const answers = trials.map(({ target: { points, measured } }, n) => {
      const parts = pending[n].flatMap((finish) => finish(solved));
      const gamma = concatenated(parts.map((own) => own.gamma)).map((part, at) => part * data.weight[points[at >> 1]]);
      const error = concatenated(parts.map((own) => own.error)).map((size, at) => size * data.weight[points[at]]);
      return { gamma, error, residual: difference(gamma, measured) };
    });
    return nodes.intervals > intervals ? this.solve(grade, trials) : answers;
  }

  /** What would have been measured in each run of one measurement. A pair's S parameters share their solves. */
  private queue(batcher: Batcher, grade: Grade, trial: Trial, runs: readonly Run[]): Pending<Prediction[]> {
    const { readings } = this.data;
    const [{ member, own }] = runs;
    const { c, standards } = readings[member];
    const scene = { ...this.sceneOf(member, trial), method: this.methods[member][grade] };
    if (grade === "screening") scene.array = undefined;
    const frequency = risingOnce(concatenated(runs.map((run) => run.frequency)));
    const atAperture = this.nodes.queue(batcher, scene, frequency);
    const otherProbe = trial.change?.variation.onProbe || this.space.axes.some((axis) => axis.onProbe);

    if (standards) {
      const otherMethod = grade === "converged" && c.method.kind === "modal";
      if (grade === "screening" || !(otherProbe || otherMethod)) return (solved) => [atAperture(solved)];
      // The data were corrected with the standards' nominal models. Other models make another error box of the same
      // readings, so the prediction goes out through that one and comes back through the nominal one.
      const queued = standards.map((standard) => queueStandard(batcher, scene, standard, frequency));
      return (solved) => {
        const [{ gamma, error }, models] = [atAperture(solved), queued.map((model) => model(solved).gamma)];
        const recalibrated = mapped(gamma, (value, at) => {
          const raws = standards.map(({ raw }) => complexAt(raw, own[at]));
          const gammas = models.map((model) => complexAt(model, at));
          return boxAt(standards, own[at]).corrected(new ErrorBox(gammas, raws).rawOf(value));
        });
        return [{ gamma: recalibrated, error }];
      };
    }

    const moved = scene.referencePlane === 0 && !otherProbe ? undefined : toPlane(scene, readings[member], frequency);
    return (solved) => {
      const whole = moved?.(atAperture(solved)) ?? atAperture(solved);
      return runs.map((run) => {
        const trace = readings[run.member];
        if (!trace.entries) return whole;
        // Nothing is transmitted through the one aperture that is screened.
        if (!whole.coupling && isTransmission(trace)) return emptyPrediction(run.own.length);
        const gamma = whole.coupling ? entryOf(whole.coupling, trace.entries[0]) : whole.gamma;
        const points = Array.from(run.frequency, (value) => indexBelow(frequency, value));
        return { gamma: picked(gamma, points, 2), error: picked(whole.error, points) };
      });
    };
  }
}

/** Moves answers from the aperture to the reference plane, and refers them to the line that the data are referred to. */
function toPlane(scene: Scene, { c, measurement }: Trace, frequency: Float64Array): (solved: Solved) => Solved {
  const turns = roundTrips(scene, frequency, -scene.referencePlane!);
  // Data that state their impedance were converted to the nominal line's. Any others are the true line's own.
  const line = measurement.impedance === undefined ? scene : c;
  const steps = stepsBetween(scene, line, frequency);
  const movedPair = (coupling: Float64Array) => {
    const turned = mapped(coupling, (own, at) => mul(own, turns[at >> 2]));
    return renormalisedPair(turned, (point) => [steps[point], steps[point]]);
  };
  return ({ gamma, error, coupling }) => ({
    error,
    gamma: mapped(gamma, (own, at) => behindStep(mul(own, turns[at]), [steps[at], 0])),
    coupling: scene.array && measurement.coupling && movedPair(coupling!),
  });
}
