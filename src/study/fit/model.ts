/** The weighted data that the unknowns predict. */
import type { Case, Convention } from "../../case/case.js";
import { checkResolved } from "../../case/check.js";
import { InputError } from "../../case/input-error.js";
import { kaOf } from "../../case/guide.js";
import type { Engine } from "../../engine/engine.js";
import { complexAt, mul, pack, setComplex, unpack, type Complex } from "../../math/complex.js";
import type { Control } from "../../solver/control.js";
import { boxAt } from "../calibration/correct.js";
import { ErrorBox } from "../calibration/error-box.js";
import { queueStandard } from "../calibration/standards.js";
import { indexBelow, picked } from "../frequencies.js";
import { Batcher, type Solved } from "../../sampling/batcher.js";
import { moveToAperture, pairRenormaliser, renormaliser, roundTrips } from "../reference-plane.js";
import { entryOf } from "../two-port.js";
import { BandNodes } from "./band-nodes.js";
import type { Dataset, Run } from "./dataset.js";
import { methodsOf, type Grade } from "./methods.js";
import type { Position, Space } from "./space.js";
import { isTransmission } from "./traces.js";
import type { Scene } from "./unknowns.js";
import type { Variation } from "./variations.js";

/** A fixed value, moved by some of its standard deviations. */
export interface Change {
  readonly variation: Variation;
  readonly deviations: number;
}

export interface Trial {
  readonly at: Position;
  /** Of the dataset, rising. */
  readonly points: readonly number[];
  readonly change?: Change;
}

/** Both weighted, as the data are. */
export type Prediction = Omit<Solved, "coupling">;

type Finisher = (solved: readonly Solved[]) => Prediction;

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

/** Only its ends are kept of a case's range: they decide whether it is valid. */
function between(c: Scene, from: number, to: number): Scene {
  c.frequency = Float64Array.of(from, to);
  c.ka = c.frequency.map((frequency) => kaOf(c, frequency));
  return c;
}

export class Model {
  readonly convention: Convention;
  /** Whether the screening model is the cases' own, and so sees the flange as they do. */
  readonly screensFlange: boolean;
  /** Whether any case is an array. It is then screened as one aperture alone, and each true point is dear. */
  readonly hasArray: boolean;
  private readonly nodes = new BandNodes();
  private readonly methods: Record<Grade, Case["method"]>[];
  /** A working copy of each measurement's case, for each change. */
  private readonly scenes = new Map<Change | undefined, Scene[]>();
  private readonly seeksProbe: boolean;

  constructor(
    readonly data: Dataset,
    readonly space: Space,
    readonly engine: Engine,
    private readonly signal?: AbortSignal,
  ) {
    const { readings } = data;
    this.convention = readings[0].c.convention;
    this.methods = readings.map(({ c }) => methodsOf(c));
    this.hasArray = readings.some(({ c }) => c.array);
    this.screensFlange =
      !this.hasArray &&
      this.methods.every(({ screening, exact }, member) => screening === exact && !readings[member].standards);
    this.seeksProbe = space.axes.some((axis) => axis.onProbe);
  }

  /** What is wrong with a trial, if anything is: bounds alone cannot keep, say, a Debye model passive. */
  faultAt(trial: Trial): InputError | undefined {
    try {
      for (const { member, frequency } of this.data.runs(trial.points)) {
        const scene = between(this.sceneOf(member, trial), frequency[0], frequency.at(-1)!);
        checkResolved(scene);
        roundTrips(scene, scene.frequency, scene.referencePlane!);
      }
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** Γ as it is seen `distance` further back along the guides of some of the measurements. */
  shifted(gamma: Float64Array, points: readonly number[], distance: number, members: readonly number[]): Float64Array {
    const moved = gamma.slice();
    for (const { member, start, frequency } of this.data.runs(points)) {
      if (!members.includes(this.data.readings[member].owner)) continue;
      const own = gamma.subarray(2 * start, 2 * (start + frequency.length));
      moved.set(moveToAperture(this.data.readings[member].c, { frequency, gamma: own }, -distance), 2 * start);
    }
    return moved;
  }

  /** One trace's case for a trial. It is valid until the next call. */
  sceneOf(member: number, { at, change }: Pick<Trial, "at" | "change">): Scene {
    if (!this.scenes.has(change)) this.scenes.set(change, this.freshScenes(change));
    const scene = this.scenes.get(change)![member];
    this.space.apply(scene, this.data.readings[member].owner, at);
    return scene;
  }

  /** Solves every point of every trial, in as few batches as can be. */
  async solve(grade: Grade, trials: readonly Trial[], { onProgress }: Control = {}): Promise<Prediction[]> {
    const batcher = new Batcher("search");
    const { intervals } = this.nodes;
    const pending = trials.map((trial) => {
      const runs = this.data.runs(trial.points);
      const finishers = runs.flatMap((run, at) => {
        const { c, owner } = this.data.readings[run.member];
        if (!c.array || grade === "screening") return [this.enqueue(batcher, grade, trial, run)];
        const shared = runs.filter(({ member }) => this.data.readings[member].owner === owner);
        return shared[0] === runs[at] ? this.enqueueArray(batcher, grade, trial, shared) : [];
      });
      return runs.map(({ start }, at) => ({ start, finish: finishers[at] }));
    });
    const solved = await batcher.solve(this.engine, { signal: this.signal, onProgress });
    const predictions = trials.map(({ points }, index) => {
      const { gamma, error } = emptyPrediction(points.length);
      for (const { start, finish } of pending[index]) {
        const own = finish(solved);
        gamma.set(own.gamma, 2 * start);
        error.set(own.error, start);
      }
      points.forEach((point, at) => {
        const weight = this.data.weight[point];
        gamma[2 * at] *= weight;
        gamma[2 * at + 1] *= weight;
        error[at] *= weight;
      });
      return { gamma, error };
    });
    return this.nodes.intervals > intervals ? this.solve(grade, trials) : predictions;
  }

  private freshScenes(change?: Change): Scene[] {
    return this.data.readings.map(({ c, referencePlane, owner }) => {
      const scene = structuredClone(between({ ...c, referencePlane }, c.frequency[0], c.frequency.at(-1)!));
      if (change?.variation.members.includes(owner)) change.variation.apply(scene, change.deviations);
      return scene;
    });
  }

  /** As `enqueue`, for the runs of one measurement of an array, which share their solves. */
  private enqueueArray(batcher: Batcher, grade: Grade, trial: Trial, runs: readonly Run[]): Finisher[] {
    const { member } = runs[0];
    const { c, measurement } = this.data.readings[member];
    const scene = { ...this.sceneOf(member, trial), method: this.methods[member][grade] };
    const all = Float64Array.from(new Set(runs.flatMap(({ frequency }) => [...frequency]))).sort();
    const { nodes, spread } = this.nodes.plan(scene, all);
    const ticket = batcher.add(scene, nodes);
    const turns = roundTrips(scene, all, -scene.referencePlane!);
    const line = measurement.impedance === undefined ? scene : c;
    const [referred, pairReferred] = [renormaliser(scene, line, all), pairRenormaliser(scene, line, all)];
    function atPlane({ gamma, coupling, error }: Solved): Solved {
      if (!measurement.coupling)
        return { error, gamma: pack(unpack(gamma).map((own, at) => referred(mul(own, turns[at]), at))) };
      return {
        error,
        gamma,
        coupling: pairReferred(pack(unpack(coupling!).map((own, at) => mul(own, turns[at >> 2])))),
      };
    }
    let whole: Solved | undefined;
    return runs.map(({ member, frequency }) => (solved) => {
      whole ??= atPlane(spread(solved[ticket]));
      const [entry] = this.data.readings[member].entries ?? [];
      const points = Array.from(frequency, (value) => indexBelow(all, value));
      const gamma = entry ? entryOf(whole.coupling!, entry) : whole.gamma;
      return { gamma: picked(gamma, points, 2), error: picked(whole.error, points) };
    });
  }

  /** Queues a run's points, and gives the way from the answers to what would have been measured. */
  private enqueue(batcher: Batcher, grade: Grade, trial: Trial, run: Run): Finisher {
    const { member, own, frequency } = run;
    const { c, measurement, standards } = this.data.readings[member];
    // An array comes here only to be screened, as one aperture, through which nothing is transmitted.
    if (isTransmission(this.data.readings[member])) return () => emptyPrediction(frequency.length);
    const scene = { ...this.sceneOf(member, trial), array: undefined, method: this.methods[member][grade] };
    const ticket = batcher.add(scene, frequency);
    const otherProbe = this.seeksProbe || trial.change?.variation.onProbe;
    const mapped = (solved: readonly Solved[], map: (gamma: Complex, at: number) => Complex) => {
      const { gamma } = solved[ticket];
      frequency.forEach((_, at) => setComplex(gamma, at, map(complexAt(gamma, at), at)));
      return solved[ticket];
    };

    if (!standards) {
      if (scene.referencePlane === 0 && !otherProbe) return (solved) => solved[ticket];
      const turns = roundTrips(scene, frequency, -scene.referencePlane!);
      // Data that state their impedance were converted to the nominal line's. Any others are the true line's own.
      const referred = renormaliser(scene, measurement.impedance === undefined ? scene : c, frequency);
      return (solved) => mapped(solved, (gamma, at) => referred(mul(gamma, turns[at]), at));
    }
    const otherMethod = grade === "converged" && c.method.kind === "modal";
    if (grade === "screening" || !(otherProbe || otherMethod)) return (solved) => solved[ticket];

    // The data were corrected with the standards' nominal models. Other models make another error box of the same
    // readings, so the prediction goes out through that one and comes back through the nominal one.
    const models = standards.map((standard) => queueStandard(batcher, scene, standard, frequency));
    return (solved) =>
      mapped(solved, (gamma, at) => {
        const box = new ErrorBox(
          models.map((model) => complexAt(model(solved).gamma, at)),
          standards.map(({ raw }) => complexAt(raw, own[at])),
        );
        return boxAt(standards, own[at]).corrected(box.rawOf(gamma));
      });
  }
}
