/** Γ and the power budget of many designs at once, on models from cheap to exact. */
import { withAllDriven } from "../../case/array.js";
import type { Case } from "../../case/case.js";
import { kaOf } from "../../case/guide.js";
import { pointOf } from "../../case/points.js";
import { extent } from "../../case/range.js";
import type { Engine } from "../../engine/engine.js";
import { abs } from "../../math/complex.js";
import { rimResonates } from "../../physics/medium.js";
import { echoes, turn } from "../../sampling/ripple.js";
import { inLanes, type Control } from "../../solver/control.js";
import type { PowerShares } from "../field-results.js";
import { methodsOf } from "../fit/methods.js";
import { runPowerBudget } from "../pattern.js";
import { Batcher, type Solved } from "../../sampling/batcher.js";
import type { PackedSweep } from "../results.js";
import { runSweep } from "../sweep.js";
import { measuredBy, type ArrayMeasure } from "./array-measures.js";
import { sorting } from "./engines.js";
import type { DesignSpace, Position } from "./space.js";
import type { Where } from "./types.js";

/**
 * `modal` has a few modes. `cheap` finds the minima: it is that, unless the model is thorough. `exact` is the case's own
 * method, and `full` is that without a learned basis.
 */
export type Grade = "modal" | "cheap" | "exact" | "full";

export interface Trial {
  readonly at: Position;
  readonly frequencies: ArrayLike<number>;
}

/** Up to this |Z| a few modes are within a few hundredths of the true Γ. */
const CONDUCTING = 0.1;
/** Designs in one call to the engine, so that memory stays flat at any effort. */
const BATCH = 4096;
const ARRAY_BATCH = 16;
const LANES = 4;

export class Model {
  private readonly methods: Record<Grade, Case["method"]>;
  /** In radians: the most that the echoes turn across the case's range, in any design. */
  readonly ripple: number;
  /** The most that they turn across each variable's bounds. */
  readonly turns: number[];
  /** An array has no cheap model: each of its points is a full solve, whatever the method. */
  readonly dear: boolean;

  /** A `thorough` model searches an impedance flange on the converged method, at five times the cost or more. */
  constructor(
    readonly space: DesignSpace,
    private readonly engine: Engine,
    private readonly control: Pick<Control, "signal">,
    thorough = false,
    /** Stands for Γ in all that follows. */
    private readonly measure?: ArrayMeasure,
  ) {
    const { c, corners } = space;
    const [lowest, highest] = extent(c.frequency);
    const { screening, rough, exact } = methodsOf(c);
    const flanges = corners.flatMap((at) => [lowest, highest].map((own) => pointOf(space.visit(at), own).flange));
    const learnable = !space.reshapes && !flanges.some(rimResonates);
    const followsFlange = thorough && learnable && flanges.some((z) => abs(z) > CONDUCTING);
    this.dear = c.array !== undefined;
    this.methods = this.dear
      ? { modal: exact, cheap: exact, exact, full: exact }
      : {
          modal: screening,
          cheap: followsFlange ? rough : screening,
          exact,
          full: exact,
        };
    const heard = (frequency: number) => corners.map((at) => echoes(space.visit(at), frequency));
    const [low, high] = [heard(lowest), heard(highest)];
    this.ripple = Math.max(...corners.map((_, at) => turn(low[at], high[at])));
    this.turns = space.variables.map((_, i) => Math.max(...high.map((own, at) => turn(own, high[at ^ (1 << i)]))));
  }

  /** The same over other designs. */
  over(space: DesignSpace): Model {
    return new Model(space, this.engine, this.control, false, this.measure);
  }

  /** For e^{+jωt}. Learned points of one call share a table, so their differences are smooth. */
  async gamma(trials: readonly Trial[], grade: Grade): Promise<Float64Array[]> {
    const method = this.methods[grade];
    const answers: Float64Array[] = [];
    const batch = this.dear ? ARRAY_BATCH : BATCH;
    for (let first = 0; first < trials.length; first += batch) {
      const batcher = new Batcher(grade === "full" ? "check" : "search");
      for (const { at, frequencies } of trials.slice(first, first + batch))
        batcher.add({ ...this.space.visit(at), method }, frequencies);
      for (const solved of await batcher.solve(this.engineFor(grade), this.control))
        answers.push(this.valuesOf(trials[answers.length], solved));
    }
    return answers;
  }

  /** One design at any number of frequencies, in the case's convention. */
  async sweep(at: Position, frequency: Float64Array, grade: Grade): Promise<PackedSweep & { where?: Where[] }> {
    const c = this.caseAt(at, grade, frequency);
    const sweep = await runSweep(this.measure?.drivesAll ? withAllDriven(c) : c, this.engineFor(grade), {
      ...this.control,
      ...(grade === "full" && { intent: "check" }),
    });
    return this.measure ? measuredBy(this.measure, c, sweep) : sweep;
  }

  /** The budget at each frequency of each trial. */
  async power(trials: readonly Trial[], grade: Grade): Promise<{ power: PowerShares; warnings: string[] }[][]> {
    const budgets = trials.map(() => [] as Awaited<ReturnType<typeof runPowerBudget>>[]);
    const work = trials.flatMap(({ at, frequencies }, trial) => {
      // The field is never learned, so only the modal method is cheap here.
      const c = this.caseAt(at, grade === "cheap" ? "modal" : grade);
      return Array.from(frequencies, (frequency, place) => ({ c, frequency, trial, place }));
    });
    await inLanes(work.length, LANES, async (index) => {
      const { c, frequency, trial, place } = work[index];
      budgets[trial][place] = await runPowerBudget(c, frequency, this.engine, this.control);
    });
    return budgets;
  }

  /** A design as a case of its own. */
  caseAt(at: Position, grade: Grade, frequency = this.space.c.frequency): Case {
    const c = structuredClone(this.space.visit(at));
    return { ...c, method: this.methods[grade], frequency, ka: frequency.map((value) => kaOf(c, value)) };
  }

  private valuesOf({ at, frequencies }: Trial, { gamma, coupling }: Solved): Float64Array {
    const { measure } = this;
    if (!measure) return gamma;
    const [c, size] = [this.space.visit(at), coupling!.length / frequencies.length];
    const parts = Array.from(frequencies, (own, point) =>
      measure.values(c, own, coupling!.subarray(point * size, (point + 1) * size)),
    );
    const values = new Float64Array(parts.length * parts[0].length);
    parts.forEach((part, point) => values.set(part, point * part.length));
    return values;
  }

  private engineFor(grade: Grade): Engine {
    return grade === "exact" ? sorting(this.engine) : this.engine;
  }
}
