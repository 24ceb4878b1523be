/** The search for every minimum that may fit, on a few of the measured points. */
import type { Minimum } from "../../math/least-squares.js";
import { within, type Control } from "../../solver/control.js";
import { anchored, costOf, descend, mapSpace, rmsOf, type Target, type Task } from "./descend.js";
import { MODAL_ERROR, type Methods } from "./methods.js";
import type { Model } from "./model.js";
import { thinned } from "./nodes.js";
import { POOR_RMS } from "./residual.js";
import { separation, type Position } from "./space.js";
import { lowestApart, scatter, screen } from "./starts.js";

const POINTS = 12;
/** Positions screened by the end of each round, for each axis that can hold several minima, and descents in a round. */
const SCREENED = [150, 600, 1800];
const DESCENTS = [16, 24, 40];
/** The same for the flange, whose model is a hundred times as dear. */
const FLANGE = { screened: 8, descents: 3, points: 5 };
/** Starts nearer than `start` are taken to share a basin, and minima nearer than `minimum` to be one. */
const APART = { start: 0.15, minimum: 0.02 };
const MAX_CANDIDATES = 8;
const MAX_FINALISTS = 5;
/** The coarsest converged basis may be this far off in Γ, on a flange that is no good conductor. */
const ROUGH_ERROR = 3e-3;
/** Minima whose rms differs by less than this are level with each other. */
const LEVEL_FLOOR = 1e-4;
const COARSE = { maxSteps: 25, resolution: 1e-5 };

/** Off the middle, where a third minimum of an even series would lie. */
const mix = (a: number, b: number) => 0.382 * a + 0.618 * b;

export class Search {
  private readonly target: Target;
  /** The axes that the cheap model must leave alone. */
  private readonly flangeAxes: number[];
  /** Fewer points leave more minima, and narrower ones, but make each start cheaper. */
  private readonly effort: number;

  constructor(
    private readonly model: Model,
    private readonly methods: Methods,
    private readonly data: Target,
  ) {
    const { axes } = model.space;
    this.target = thinned(data, Math.max(POINTS, 3 * axes.length));
    this.effort = Math.ceil(POINTS / Math.max(2, data.frequency.length));
    this.flangeAxes = methods.cheap === methods.rough ? [] : [...axes.keys()].filter((axis) => axes[axis].onFlange);
  }

  /** The minima of the rough model that are worth finishing, the lowest first. */
  async run(control: Control): Promise<Minimum[]> {
    const scouted = await this.scout(within(control, 0, 0.5));
    const corrected = await this.correct(await this.onePerValley(scouted));
    control.onProgress?.(0.65);
    const widened = await this.searchFlange(corrected, within(control, 0.65, 0.9));
    return this.shortlist(widened);
  }

  private tasksAt(found: readonly { at: Position }[], target = this.target): Task[] {
    return found.map(({ at }) => ({ at, target }));
  }

  private rms({ cost }: Minimum): number {
    return rmsOf(cost, this.target);
  }

  /** Ever more starts on the cheap model, until several have agreed on a minimum that fits. */
  private async scout(control: Control): Promise<Minimum[]> {
    const { model, methods, target, flangeAxes: held } = this;
    const { axes, guess, planeAxis } = model.space;
    const varied = [...axes.keys()].filter((axis) => axis !== planeAxis && !held.includes(axis));
    const rugged = axes.filter(({ range }, axis) => range.role !== "loss" && !held.includes(axis));
    const weight = this.effort * Math.max(1, rugged.length);
    const found: Minimum[] = [];
    for (const [round, end] of SCREENED.entries()) {
      const positions = scatter(model, guess, varied, weight * (SCREENED[round - 1] ?? 0), weight * end);
      const part = within(control, 1 - 2 ** -round, 1 - 0.75 * 2 ** -round);
      const screened = await screen(model, methods.cheap, target, [guess, ...positions], part);
      const starts = [
        ...(round === 0 ? [{ at: guess }] : []),
        ...lowestApart(screened, APART.start, this.effort * DESCENTS[round]),
      ];
      found.push(...(await descend(model, methods.cheap, this.tasksAt(starts), { ...COARSE, held })));

      const [best] = lowestApart(found, 0, 1);
      if (!best) throw new Error("The solver found no finite answer from any start. Move the first guess slightly.");
      const agreeing = found.filter((other) => this.rms(other) < 1.02 * this.rms(best) + COARSE.resolution).length;
      if (varied.length === 0 || agreeing >= this.effort * (this.rms(best) < MODAL_ERROR ? 4 : 10)) break;
    }
    return lowestApart(found, APART.minimum);
  }

  /** Unknowns that cannot be separated leave a valley of minima, for which the one nearest to the guess stands. */
  private async onePerValley(found: readonly Minimum[]): Promise<Minimum[]> {
    const { model, methods, target } = this;
    const { axes, guess } = model.space;
    const level = (one: Minimum) => Math.round((this.rms(one) - this.rms(found[0])) / LEVEL_FLOOR);
    let rest = found.toSorted((a, b) => level(a) - level(b) || separation(a.at, guess) - separation(b.at, guess));
    const kept: Minimum[] = [];
    while (rest.length > 0 && kept.length < 2 * MAX_CANDIDATES) {
      const [first, ...others] = rest;
      kept.push(first);
      // A valley may be straight in the values, as for a sum, or in their logarithms, as for a product.
      const between = ({ at }: Minimum): Position[] => [
        at.map((value, i) => mix(value, first.at[i])),
        axes.map((axis, i) => axis.coordinate(mix(axis.value(at[i]), axis.value(first.at[i])))),
      ];
      const trials = others.flatMap(between).map((at) => ({ at, frequency: target.frequency }));
      const passes = (await model.solve(methods.cheap, trials)).map(({ gamma }) =>
        rmsOf(costOf(gamma, target), target),
      );
      rest = others.filter((one, n) => Math.min(passes[2 * n], passes[2 * n + 1]) > this.rms(one) + 5 * LEVEL_FLOOR);
    }
    return kept;
  }

  /** Moves the minima that the cheap model cannot rule out to those of the rough model. */
  private async correct(found: readonly Minimum[]): Promise<Minimum[]> {
    const { model, methods, target } = this;
    if (methods.cheap === methods.rough) return [...found];
    const better = (tasks: readonly Task[]) =>
      model.solve(
        methods.rough,
        tasks.map(({ at }) => ({ at, frequency: target.frequency })),
      );
    const [lowest] = await better(this.tasksAt([found[0]]));
    const [cheap] = await model.solve(methods.cheap, [{ at: found[0].at, frequency: target.frequency }]);
    const gap = this.rms(anchored({ at: found[0].at, target: { ...target, measured: cheap.gamma } }, lowest));
    const reach = this.rms(found[0]) + Math.max(gap, (Math.sqrt(this.effort) * MODAL_ERROR) / 2);
    const tasks = this.tasksAt(this.leaders(found, reach, MAX_CANDIDATES));
    const anchors = [lowest, ...(await better(tasks.slice(1)))];
    const starts = tasks.map((task, index) => anchored(task, anchors[index]));
    const mapped = await mapSpace(model, methods.cheap, starts, {
      ...COARSE,
      held: this.flangeAxes,
      rounds: 2,
      better,
    });
    return lowestApart(mapped, APART.minimum);
  }

  /** The lowest minimum, the one nearest to the guess, and then the next lowest: all with an rms under `reach`. */
  private leaders(found: readonly Minimum[], reach: number, most: number): Minimum[] {
    const { guess } = this.model.space;
    const fitting = found.filter((one) => one === found[0] || this.rms(one) <= reach);
    const [nearest] = fitting.toSorted((a, b) => separation(a.at, guess) - separation(b.at, guess));
    return [...new Set([found[0], nearest, ...fitting])].slice(0, most);
  }

  /** Frees the flange, which only the rough model can follow. */
  private async searchFlange(found: readonly Minimum[], control: Control): Promise<readonly Minimum[]> {
    const { model, methods, flangeAxes } = this;
    if (flangeAxes.length === 0) return found;
    const { axes } = model.space;
    const few = thinned(this.data, Math.max(FLANGE.points, 2 * axes.length));
    // A coating or a groove resonates again and again as it deepens.
    const periodic = flangeAxes.filter((axis) => axes[axis].range.role === "phase").length;
    const positions = scatter(model, found[0].at, flangeAxes, 0, FLANGE.screened * (flangeAxes.length + 6 * periodic));
    const screened = await screen(model, methods.rough, few, positions, within(control, 0, 0.4));
    const starts = [
      ...this.leaders(found, this.rms(found[0]) + MODAL_ERROR, FLANGE.descents),
      ...lowestApart(screened, 2 * APART.start, FLANGE.descents * (1 + periodic)),
    ];
    const minima = lowestApart(await descend(model, methods.rough, this.tasksAt(starts, few), COARSE), APART.minimum);
    const tasks = this.tasksAt(minima);
    const solved = await model.solve(
      methods.rough,
      minima.map(({ at }) => ({ at, frequency: this.target.frequency })),
    );
    return lowestApart(
      tasks.map((task, index) => anchored(task, solved[index])),
      APART.minimum,
    );
  }

  /** Rivals get a descent on the rough model itself, and stay if noise or that model's error could explain their lag. */
  private async shortlist(found: readonly Minimum[]): Promise<Minimum[]> {
    const { model, methods } = this;
    // Where nothing fits, one rival is enough to show that the best minimum does not stand out.
    if (this.rms(found[0]) > 2 * POOR_RMS) return this.leaders(found, Math.SQRT2 * this.rms(found[0]), 2);
    const rivals = this.leaders(found, 2 * this.rms(found[0]) + 2 * ROUGH_ERROR, MAX_CANDIDATES);
    if (rivals.length === 1) return rivals;
    const descended = await descend(model, methods.rough, this.tasksAt(rivals), { ...COARSE, maxSteps: 12 });
    const minima = lowestApart(descended, APART.minimum);
    const { flange } = model.c;
    const perfect = this.flangeAxes.length === 0 && flange.kind === "constant" && flange.z.every((part) => part === 0);
    const slack = Math.sqrt(1 + 16 / this.target.frequency.length);
    return this.leaders(
      minima,
      slack * this.rms(minima[0]) + (perfect ? ROUGH_ERROR / 10 : ROUGH_ERROR),
      MAX_FINALISTS,
    );
  }
}
