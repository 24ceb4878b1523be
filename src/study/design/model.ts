/** Γ and the power budget of many designs at once, on models from cheap to exact. */
import { withAllDriven } from "../../case/array.js";
import type { Case } from "../../case/case.js";
import { kaOf } from "../../case/guide.js";
import { pointOf } from "../../case/points.js";
import { extent } from "../../case/range.js";
import type { Engine } from "../../engine/engine.js";
import { concatenated, rowsOf } from "../../math/complex.js";
import { Batcher, type Solved } from "../../sampling/batcher.js";
import { echoes, turn } from "../../sampling/ripple.js";
import { accuracyOver } from "../../sampling/shortfall.js";
import { inLanes, type Control } from "../../solver/control.js";
import { outlookOf, type Outlook } from "../../solver/outlook.js";
import { runPowerBudget } from "../pattern.js";
import type { PackedSweep } from "../results.js";
import { methodsOf, type Grade } from "../search/grades.js";
import type { Position } from "../search/space.js";
import { runSweep, type SweepOptions } from "../sweep.js";
import { measuredBy, type ArrayMeasure } from "./array-measures.js";
import type { DesignSpace } from "./space.js";
import type { Where } from "./types.js";
import { WORKLOADS, type Workload } from "./workload.js";

export interface Sampled {
  readonly at: Position;
  /** Its frequencies. */
  readonly samples: ArrayLike<number>;
}

/** Power budgets under way at once, so that the solves of some overlap the far fields of others. */
const LANES = 4;

export class DesignModel {
  readonly outlook: Outlook;
  readonly workload: Workload;
  /** In radians: the most that the echoes turn across the case's range, in any design. */
  readonly bandPhase: number;
  /** The most that they turn across each axis's bounds. */
  readonly axisPhases: number[];
  private readonly methods: Record<Grade, Case["method"]>;

  constructor(
    readonly space: DesignSpace,
    private readonly engine: Engine,
    private readonly control: Pick<Control, "signal">,
    /** Stands for Γ in all that follows. */
    private readonly measure?: ArrayMeasure,
    /** The points solved on any model, and those solved in full by the case's own method. */
    readonly effort = { solves: 0, fullSolves: 0 },
  ) {
    const { c, corners } = space;
    const ends = extent(c.frequency);
    const extremes = corners.flatMap((at) => ends.map((frequency) => pointOf(space.visit(at), frequency)));
    this.outlook = outlookOf(c, extremes);
    this.workload = WORKLOADS[this.outlook.dear ? "dear" : "cheap"];
    this.methods = { ...methodsOf(c), ...(this.outlook.dear && { screening: c.method, rough: c.method }) };
    const [low, high] = ends.map((frequency) => corners.map((at) => echoes(space.visit(at), frequency)));
    this.bandPhase = Math.max(...corners.map((_, at) => turn(low[at], high[at])));
    this.axisPhases = space.axes.map((_, i) => Math.max(...high.map((own, at) => turn(own, high[at ^ (1 << i)]))));
  }

  /** The same over other designs. */
  over(space: DesignSpace): DesignModel {
    return new DesignModel(space, this.engine, this.control, this.measure, this.effort);
  }

  /** For e^{+jωt}. */
  async gamma(designs: readonly Sampled[], grade: Grade): Promise<Float64Array[]> {
    const method = this.methods[grade];
    const answers: Float64Array[] = [];
    while (answers.length < designs.length) {
      const batcher = new Batcher("search");
      for (const { at, samples } of designs.slice(answers.length, answers.length + this.workload.batch))
        batcher.add({ ...this.space.visit(at), method }, samples);
      for (const solved of await batcher.solve(this.engine, this.control))
        answers.push(this.valuesOf(designs[answers.length], solved));
      this.count(grade, batcher.effort);
    }
    return answers;
  }

  /** One design at any number of frequencies, in the case's convention. */
  async sweep(
    at: Position,
    frequency: Float64Array,
    grade: Grade,
    intent?: SweepOptions["intent"],
  ): Promise<PackedSweep & { where?: Where[]; missesTolerance: boolean }> {
    const c = this.caseAt(at, grade, frequency);
    const driven = this.measure?.drivesAll ? withAllDriven(c) : c;
    const sweep = await runSweep(driven, this.engine, { ...this.control, intent });
    this.count(grade, sweep);
    const missesTolerance = accuracyOver(driven, frequency, sweep).some(({ kind }) => kind === "tolerance");
    return { ...(this.measure ? measuredBy(this.measure, c, sweep) : sweep), missesTolerance };
  }

  /** The budget at each frequency of each design. Each is a full solve, so only the modal method makes it cheaper. */
  async power(designs: readonly Sampled[], wanted: Grade) {
    const grade = wanted === "exact" ? wanted : "screening";
    const budgets = designs.map(() => [] as Awaited<ReturnType<typeof runPowerBudget>>[]);
    const work = designs.flatMap(({ at, samples }, design) => {
      const c = this.caseAt(at, grade);
      return Array.from(samples, (frequency, place) => ({ c, frequency, design, place }));
    });
    await inLanes(work.length, LANES, async (index) => {
      const { c, frequency, design, place } = work[index];
      budgets[design][place] = await runPowerBudget(c, frequency, this.engine, this.control);
    });
    this.count(grade, { solves: work.length, fullSolves: work.length });
    return budgets;
  }

  /** A design as a case of its own. */
  caseAt(at: Position, grade: Grade, frequency = this.space.c.frequency): Case {
    const c = structuredClone(this.space.visit(at));
    return { ...c, method: this.methods[grade], frequency, ka: frequency.map((value) => kaOf(c, value)) };
  }

  private count(grade: Grade, { solves, fullSolves }: typeof this.effort): void {
    this.effort.solves += solves;
    if (this.methods[grade].kind === this.methods.exact.kind) this.effort.fullSolves += fullSolves;
  }

  private valuesOf({ at, samples }: Sampled, { gamma, coupling }: Solved): Float64Array {
    const { measure } = this;
    if (!measure) return gamma;
    const [c, matrices] = [this.space.visit(at), rowsOf(coupling!, coupling!.length / samples.length)];
    return concatenated(matrices.map((matrix, n) => measure.values(c, samples[n], matrix)));
  }
}
