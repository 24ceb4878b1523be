/** All that is learned of points that share one basis: its matrices at a few pivot points, and a few solutions. */
import { concatenated } from "../../math/complex.js";
import { recycle } from "../../math/spare-arrays.js";
import { pairCount } from "../../math/symmetric.js";
import { pointAt, type PointBatch } from "../../physics/points.js";
import type { Control } from "../control.js";
import { keptMode, placesOf, type GalerkinSolution } from "../converged/galerkin.js";
import { levelWithin, TOP_LEVEL } from "../converged/ladder.js";
import { scalesOf } from "../converged/resolution.js";
import type { Executor } from "../executor.js";
import type { EdgeBasis, Keep, Scales, Shape } from "../cross-section.js";
import type { Ports } from "../ports.js";
import { misfitsOf } from "./evaluate.js";
import { KernelSpan } from "./kernel-span.js";
import { FORM, type Scope } from "./needs.js";
import { probesOf, type DenseProbes } from "./probes.js";
import { Reduction } from "./reduction.js";
import { SIDES, type LearnedTable } from "./table.js";

/** Past these, a point costs more than a new family would. */
const MOST_PIVOTS = 96;
const MOST_FIELDS = 56;
export const FAMILY_BYTES = 192 << 20;
/** A pivot that needs finer nodes near ξ = 0 than the family has gets them in steps of this. */
const ORIGIN_STEP = 16;

interface Pivot {
  readonly side: number;
  /** Among its side's. */
  readonly place: number;
  readonly point: PointBatch;
}

const pivotsOf = (spans: readonly KernelSpan[]): Pivot[] =>
  spans.flatMap(({ points }, side) => points.map((point, place) => ({ side, place, point })));

/** Solves in full, as [level][point], at points whose kernels are spanned. */
async function solveOn(
  levels: readonly Reduction[],
  spans: readonly KernelSpan[],
  points: readonly PointBatch[],
  executor: Executor,
  control: Control,
): Promise<GalerkinSolution[]> {
  const bySide = spans.map((span) => span.shares(points));
  const shares = points.map((_, at) => concatenated(bySide.map((side) => side[at])));
  const equations = levels.flatMap((level) => level.equationsAt(points, shares));
  const solutions = await executor.solveEquations(equations, control);
  recycle(...equations.map(({ g }) => g));
  return solutions;
}

export class Family {
  private readonly levels: Reduction[] = [];
  private spans: KernelSpan[] = [];
  /** The points that were solved in full, by their numbers. */
  private readonly solved = new Map<string, PointBatch>();
  private compiled?: Pick<LearnedTable, "sides" | "levels">;
  /** That of the least exact assembly. */
  noise = 0;

  constructor(
    private readonly shape: Shape,
    private readonly ports: Ports,
    readonly scales: Scope,
    /** The most that a level's quadrature is given. */
    readonly accuracy: number,
    private readonly keep: Keep,
    top: number,
  ) {
    for (let level = Math.max(0, top - 2); level <= top; level++) this.levels[level] = this.reductionOn(level);
    this.spans = this.probesOn(top).map((probes) => new KernelSpan(probes));
  }

  get top(): number {
    return this.levels.length - 1;
  }

  get pivotCount(): number {
    return this.spans[0].points.length + this.spans[1].points.length;
  }

  get bytes(): number {
    return this.pivotCount * this.pivotBytes(this.top);
  }

  /** Whether it can answer at all. */
  get taught(): boolean {
    return this.levels[this.top].fieldCount > 0;
  }

  get full(): boolean {
    return this.spans.some(({ points }) => points.length >= this.mostPivots(this.top)) || this.fieldsFull;
  }

  get fieldsFull(): boolean {
    return this.levels[this.top].fieldCount >= MOST_FIELDS;
  }

  get canRise(): boolean {
    return this.top < TOP_LEVEL && this.spans.every(({ points }) => points.length < this.mostPivots(this.top + 1));
  }

  /** How many pivots a side may have. */
  mostPivots(top: number): number {
    return Math.min(MOST_PIVOTS, Math.floor(FAMILY_BYTES / (SIDES.length * this.pivotBytes(top))));
  }

  /** How far each point's kernels lie from the span, at the probes that check every answer. */
  misfits(points: PointBatch): number[] {
    return misfitsOf(
      this.spans.map((span) => span.table),
      points,
    );
  }

  hasSolved({ data }: PointBatch): boolean {
    return this.solved.has(data.join());
  }

  table({ section, modes, places, drive }: Ports): LearnedTable {
    if (!this.compiled) {
      this.compiled = {
        sides: this.spans.map((span) => span.table),
        levels: this.levels.slice(-3).flatMap((level) => level.table(this.spans)),
      };
    }
    const ports = modes.map((mode, port) => ({ mode, cutoff: section.cutoff(mode), inMatrix: places[port] >= 0 }));
    return { ...this.compiled, ports, drive };
  }

  /** Brings each point's kernels within its aim, and its √Σ|θ|² within `spread`, as far as there is room. Gives the points that became pivots. */
  async spanKernels(
    points: readonly PointBatch[],
    aims: readonly number[],
    spread: number,
    executor: Executor,
    control: Control,
  ): Promise<PointBatch[]> {
    const spans = this.spans.map((span) => span.extended(points, aims, spread, this.mostPivots(this.top)));
    const added = pivotsOf(spans).filter(({ side, place, point }) => point !== this.spans[side].points[place]);
    // Neither side may be empty.
    if (added.length === 0 || spans.some((span) => span.points.length === 0)) return [];
    await this.assemble(this.levels, added, executor, control);
    this.spans = spans;
    this.compiled = undefined;
    return added.map(({ point }) => point);
  }

  /** Solves in full at points whose kernels are spanned, and learns their fields. */
  async spanFields(points: readonly PointBatch[], executor: Executor, control: Control): Promise<void> {
    await this.learnOn(this.levels.flat(), this.spans, points, executor, control);
    for (const point of points) this.solved.set(point.data.join(), point);
    this.compiled = undefined;
  }

  /** The top level's reflections on all of its functions, at points whose kernels are spanned. */
  async solveInFull(points: readonly PointBatch[], executor: Executor, control: Control): Promise<Float64Array[]> {
    return (await solveOn([this.levels[this.top]], this.spans, points, executor, control)).map(
      ({ reflections }) => reflections,
    );
  }

  /** Adds the next level, on the same points. Gives those. */
  async rise(executor: Executor, control: Control): Promise<PointBatch[]> {
    const top = this.top + 1;
    const added: Reduction[] = [];
    added[top] = this.reductionOn(top);
    const spans = this.probesOn(top).map((probes, side) => this.spans[side].movedTo(probes));
    const pivots = pivotsOf(spans);
    await this.assemble(added, pivots, executor, control);
    await this.learnOn([added[top]], spans, [...this.solved.values()], executor, control);
    this.levels[top] = added[top];
    delete this.levels[top - 3];
    this.spans = spans;
    this.compiled = undefined;
    return [...pivots.map(({ point }) => point), ...this.solved.values()];
  }

  /** `levels` is sparse. */
  private async assemble(levels: readonly Reduction[], pivots: readonly Pivot[], executor: Executor, control: Control) {
    const work = levels.flatMap((reduction, level) => pivots.map((pivot) => ({ ...pivot, reduction, level })));
    const orders = work.map(({ level, side, point }) => ({
      shape: this.shape,
      ports: this.ports.modes,
      level: levelWithin(level, this.accuracy),
      scales: this.scalesAt(point),
      side: SIDES[side],
      point,
    }));
    (await executor.assemble(orders, control)).forEach(({ g, noise }, at) => {
      const { reduction, side, place } = work[at];
      reduction.setPivot(side, place, g);
      this.noise = Math.max(this.noise, noise);
    });
  }

  private async learnOn(
    levels: readonly Reduction[],
    spans: readonly KernelSpan[],
    points: readonly PointBatch[],
    executor: Executor,
    control: Control,
  ) {
    const solutions = await solveOn(levels, spans, points, executor, control);
    solutions.forEach((solution, at) => levels[Math.floor(at / points.length)].addSolution(solution));
  }

  /** G is linear in the kernels, so a point among the pivots' span is integrated as well as they are. */
  private scalesAt(point: PointBatch): Scales {
    const needed = scalesOf(pointAt(point, 0)).origin;
    let { origin } = this.scales;
    while (origin > needed) origin /= ORIGIN_STEP;
    return { ...this.scales, origin };
  }

  private basisOn(level: number): EdgeBasis {
    return this.ports.section.edgeBasis(levelWithin(level, this.accuracy), this.ports.symmetry, this.scales.ripple);
  }

  private reductionOn(level: number): Reduction {
    const basis = this.basisOn(level);
    const quadrature = basis.quadrature(this.scales, this.keep);
    return new Reduction(
      basis,
      placesOf(quadrature, this.ports.modes).map((place) => keptMode(basis, quadrature.modes[place])),
    );
  }

  private probesOn(level: number): DenseProbes[] {
    const quadrature = this.basisOn(level).quadrature(this.scales, this.keep);
    return SIDES.map((side) => probesOf(side, quadrature, this.ports, this.scales.form !== FORM.low));
  }

  /** The levels below the top add about a third. */
  private pivotBytes(top: number): number {
    return 1.35 * 16 * pairCount(this.basisOn(top).unknowns);
  }
}
