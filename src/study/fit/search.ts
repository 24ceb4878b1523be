/** The search for every minimum that may fit, on a few of the measured points. */
import { extent } from "../../case/range.js";
import { add, distance, scale, unpack } from "../../math/complex.js";
import type { Box, Minimum } from "../../math/least-squares.js";
import { rootMeanSquare, sum } from "../../math/statistics.js";
import { wavenumber } from "../../physics/constants.js";
import { within, type Control } from "../../solver/control.js";
import { picked } from "../frequencies.js";
import { thinned, type Target } from "./dataset.js";
import { costOf, descend, rmsOf, type Fitted, type Task } from "./descend.js";
import { MODAL_ERROR } from "./methods.js";
import type { Model } from "./model.js";
import { POOR_RMS } from "./residual.js";
import { separation, type Position } from "./space.js";
import { lowestApart, scatter, screen } from "./starts.js";
import { isTransmission } from "./traces.js";

const POINTS = 12;
/** Positions screened by the end of each round, for each axis that can hold several minima, and descents in a round. */
const ROUNDS = [
  { end: 150, descents: 16 },
  { end: 600, descents: 24 },
  { end: 1800, descents: 40 },
];
/** Where only one minimum can fit, a glance is enough, once this many descents have agreed on it. */
const GLANCE = { end: 24, descents: 3, agreeing: 2 };
/**
 * A few unknowns that follow a curve over a wide band, to within a small share of its swing, have no rival: another
 * resonance order turns at another rate.
 */
const TELLING = { axes: 3, band: 1.25, share: 0.04 };
/** The same for the flange, whose model is a hundred times as dear. */
const FLANGE = { screened: 8, descents: 3, points: 5, leastLoss: 0.03, resolution: 3e-4 };
/** Starts nearer than `start` are taken to share a basin, and minima nearer than `minimum` to be one. */
const APART = { start: 0.15, minimum: 0.02 };
/** An array's points are all full solves: its starts for each axis that one aperture cannot find, and for each wavelength. */
const ARRAY = {
  seeds: 3,
  screened: 5,
  perWavelength: 6,
  descents: 3,
  points: 4,
  steps: { early: 3, late: 8 },
  resolution: 3e-4,
  lag: 2 * MODAL_ERROR,
};
const MAX_CANDIDATES = 8;
const MAX_FINALISTS = 5;
/** Minima whose rms differs by less than this are level with each other. */
const LEVEL_FLOOR = 1e-4;
const RESOLUTION = 1e-5;
const NO_ANSWER = "The solver found no finite answer from any start. Move the first guess slightly.";

/** Off the middle, where a third minimum of an even series would lie. */
const mix = (a: number, b: number) => 0.382 * a + 0.618 * b;

export class Search {
  private readonly target: Target;
  /** The axes that the screening model must leave alone: it is blind to the flange, and dear for each new guide. */
  private readonly held: number[];
  /** Fewer points leave more minima, and narrower ones, but make each start cheaper. */
  private readonly effort: number;

  constructor(
    private readonly model: Model,
    private readonly whole: Target,
  ) {
    const { space, data } = model;
    this.target = thinned(data, whole, Math.max(POINTS, 3 * space.axes.length));
    this.effort = Math.ceil(POINTS / Math.max(2, whole.points.length));
    this.held = space.where((axis) => axis.onLayout || (axis.onProbe && !(axis.onFlange && model.screensFlange)));
  }

  /** The minima of the case's own model that are worth finishing, the lowest first; none, if no screened one can `beat` an rms. */
  async run(control: Control, beat = Infinity): Promise<Fitted[]> {
    const { model, target } = this;
    const found = await (model.hasArray ? this.searchArray(control, beat) : this.searchAlone(control, beat));
    if (found.length === 0) return [];
    const refine = (starts: readonly Minimum[]) => descend(model, "exact", this.tasksAt(starts), { maxSteps: 20 });

    // The screening model cannot rule out a minimum that lags by no more than its own error.
    const [lowest] = await refine([found[0]]);
    control.onProgress?.(0.9);
    const [screened] = await model.solve("screening", [{ at: lowest.at, points: target.points }]);
    const gap = this.rms({ cost: costOf(screened.gamma, { measured: lowest.gamma }) });
    const margin = Math.max(
      this.held.length > 0 || model.hasArray ? 0 : gap,
      (Math.sqrt(this.effort) * MODAL_ERROR) / 2,
    );
    // Where nothing fits, one rival is enough to show that the best minimum does not stand out.
    const most = this.rms(found[0]) > 2 * POOR_RMS + margin ? 2 : MAX_CANDIDATES;
    const rivals = await refine(this.leaders(found, this.rms(found[0]) + margin, most).slice(1));

    const minima = lowestApart([lowest, ...rivals], APART.minimum);
    if (minima.length === 0) throw new Error(NO_ANSWER);
    const error = rootMeanSquare(minima[0].error) / model.data.scale;
    const slack = Math.sqrt(1 + 16 / target.points.length);
    return this.leaders(minima, slack * this.rms(minima[0]) + error + 3 * LEVEL_FLOOR, MAX_FINALISTS);
  }

  private async searchAlone(control: Control, beat: number): Promise<readonly Minimum[]> {
    const scouted = await this.scout(within(control, 0, 0.5));
    if (this.held.length === 0 && rmsOf(scouted[0].cost, this.target) > beat) return [];
    return this.searchFlange(await this.onePerValley(scouted), within(control, 0.5, 0.8));
  }

  /**
   * Neighbours change an aperture's reflection little, so one alone finds where the sample's minima lie. The array
   * itself then finds the layout and the flange, and descends from each of those minima and from the first guess.
   */
  private async searchArray(control: Control, beat: number): Promise<readonly Minimum[]> {
    const { model, held, whole } = this;
    const { data, space } = model;
    const reflections = whole.points.filter((point) => !isTransmission(data.readings[data.member[point]]));
    const alone = new Search(model, data.target(reflections));
    const scouted = await alone.onePerValley(await alone.scout(within(control, 0, 0.2)));
    const sure = held.every((axis) => space.axes[axis].onLayout);
    if (sure && rmsOf(scouted[0].cost, alone.target) > beat + ARRAY.lag * data.scale) return [];
    const seeds = alone.leaders(scouted, alone.rms(scouted[0]) + ARRAY.lag, ARRAY.seeds).map(({ at }) => at);

    const few = thinned(data, whole, Math.max(ARRAY.points, space.axes.length));
    const sought = held.filter((axis) => space.axes[axis].onLayout || space.axes[axis].onFlange);
    const box = this.lossyBox();
    const lossy = (at: Position) => at.map((value, i) => Math.max(value, box.lower[i]));
    const spread = scatter(model, seeds[0], sought, 0, Math.ceil(sum(sought.map((axis) => this.startsAlong(axis)))));
    const screened = await screen(model, "rough", few, [seeds[0], ...spread].map(lossy), within(control, 0.2, 0.4));
    const best = lowestApart(screened, APART.start, sought.length > 0 ? ARRAY.descents : 1).map(({ at }) => at);
    const placed = seeds.slice(1).map((at) => at.map((value, i) => (sought.includes(i) ? (best[0] ?? at)[i] : value)));
    const starts = [...best, ...placed, lossy(space.guess)].map((at, rank) => ({ at, cost: rank }));
    const tasks = lowestApart(starts, APART.start).map(({ at }) => ({ at, target: few }));
    const follow = async (some: readonly Task[], maxSteps: number) =>
      lowestApart(await descend(model, "rough", some, { resolution: ARRAY.resolution, box, maxSteps }), APART.minimum);
    const early = await follow(tasks, ARRAY.steps.early);
    if (early.length === 0) throw new Error(NO_ANSWER);
    // One that is far behind by now is in another valley, where it would only crawl. One that is ahead ends on the exact model.
    const reach = 2 * rmsOf(early[0].cost, few) + (MODAL_ERROR * data.scale) / 2;
    const close = early.filter(({ cost }) => rmsOf(cost, few) <= reach);
    if (close.length === 1) return close;
    const minima = (await follow(close, ARRAY.steps.late)).map(({ at }) => at);
    return lowestApart(await screen(model, "rough", this.target, minima, within(control, 0.7, 0.8)), APART.minimum);
  }

  /** A transmission turns once for each wavelength of distance, and a coating or a groove resonates as it deepens. */
  private startsAlong(axis: number): number {
    const { data, space } = this.model;
    const { range, onLayout } = space.axes[axis];
    if (!onLayout) return ARRAY.screened * (range.role === "phase" ? 4 : 1);
    const wavelengths = (wavenumber(extent(data.frequency)[1]) * (range.likely[1] - range.likely[0])) / (2 * Math.PI);
    return ARRAY.screened + ARRAY.perWavelength * Math.min(10, wavelengths);
  }

  private tasksAt(found: readonly { at: Position }[]): Task[] {
    return found.map(({ at }) => ({ at, target: this.target }));
  }

  /** Relative to the data's scale, as every threshold here is. */
  private rms({ cost }: Pick<Minimum, "cost">): number {
    return rmsOf(cost, this.target) / this.model.data.scale;
  }

  /** A minimum with an rms under this is the only one that can fit. */
  private conclusiveRms(): number {
    const { data, space } = this.model;
    const { points, measured } = this.target;
    // A bare half-space of constant ε has no resonance.
    const bare = data.readings.every(({ c }) => c.layers.length === 0);
    if (bare && space.axes.every(({ part }) => /^medium\.(eps|loss|conduct)/.test(part.key))) return Infinity;
    const [from, to] = extent(picked(data.frequency, points));
    const plain = space.memberCount === 1 && this.held.length === 0 && space.axes.length <= TELLING.axes;
    if (!plain || points.length < POINTS || to < TELLING.band * from) return 0;
    const gamma = unpack(measured).map((value, at) => scale(value, 1 / data.weight[points[at]]));
    const centre = scale(gamma.reduce(add), 1 / gamma.length);
    const swing = rootMeanSquare(gamma.map((value) => distance(value, centre)));
    return Math.min(MODAL_ERROR / 3, TELLING.share * swing);
  }

  /** Ever more starts on the screening model, until several have agreed on a minimum that fits. */
  private async scout(control: Control): Promise<Minimum[]> {
    const { model, target, held } = this;
    const { axes, guess } = model.space;
    const varied = [...axes.keys()].filter((axis) => axes[axis].range.role !== "shift" && !held.includes(axis));
    const rugged = axes.filter(({ range }, axis) => range.role !== "loss" && !held.includes(axis));
    const weight = this.effort * Math.max(1, rugged.length);
    const found: Minimum[] = [];
    const conclusive = this.conclusiveRms();
    const rounds = conclusive > 0 ? [GLANCE, ...ROUNDS] : ROUNDS;
    for (const [round, { end, descents }] of rounds.entries()) {
      const positions = scatter(model, guess, varied, weight * (rounds[round - 1]?.end ?? 0), weight * end);
      const part = within(control, 1 - 2 ** -round, 1 - 0.75 * 2 ** -round);
      const screened = await screen(model, "screening", target, [guess, ...positions], part);
      const starts = [
        ...(round === 0 ? [{ at: guess }] : []),
        ...lowestApart(screened, APART.start, this.effort * descents),
      ];
      found.push(...(await descend(model, "screening", this.tasksAt(starts), { held, resolution: RESOLUTION })));

      const [best] = lowestApart(found, 0, 1);
      if (!best) throw new Error(NO_ANSWER);
      const agreeing = found.filter((other) => this.rms(other) < 1.02 * this.rms(best) + RESOLUTION).length;
      const settled =
        rounds[round] === GLANCE
          ? agreeing >= GLANCE.agreeing && this.rms(best) < conclusive
          : agreeing >= this.effort * (this.rms(best) < MODAL_ERROR ? 4 : 10);
      if (varied.length === 0 || settled) break;
    }
    return lowestApart(found, APART.minimum);
  }

  /** Unknowns that cannot be separated leave a valley of minima, for which the one nearest to the guess stands. */
  private async onePerValley(found: readonly Minimum[]): Promise<Minimum[]> {
    const { model, target } = this;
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
      const trials = others.flatMap(between).map((at) => ({ at, points: target.points }));
      const passes = (await model.solve("screening", trials)).map(({ gamma }) =>
        this.rms({ cost: costOf(gamma, target) }),
      );
      rest = others.filter((one, n) => Math.min(passes[2 * n], passes[2 * n + 1]) > this.rms(one) + 5 * LEVEL_FLOOR);
    }
    return kept;
  }

  /** The lowest minimum, the one nearest to the guess, and then the next lowest: all with an rms under `reach`. */
  private leaders<Found extends Minimum>(found: readonly Found[], reach: number, most: number): Found[] {
    const { guess } = this.model.space;
    const fitting = found.filter((one) => one === found[0] || this.rms(one) <= reach);
    const [nearest] = fitting.toSorted((a, b) => separation(a.at, guess) - separation(b.at, guess));
    return [...new Set([found[0], nearest, ...fitting])].slice(0, most);
  }

  /**
   * The bounds, less the flanges of little loss. Γ has an infinite slope at Z = 0, from which a descent only crawls, and
   * a lossless capacitive flange is the dearest of all to solve.
   */
  private lossyBox(): Box {
    const { axes, box } = this.model.space;
    const least = (axis: number) => Math.min(axes[axis].coordinate(FLANGE.leastLoss), box.upper[axis]);
    const lower = box.lower.map((end, i) => (axes[i].part.key === "flange.z.re" ? Math.max(end, least(i)) : end));
    return { ...box, lower };
  }

  /** Frees the flange, which only the converged method can follow. */
  private async searchFlange(found: readonly Minimum[], control: Control): Promise<readonly Minimum[]> {
    const { model, held } = this;
    const { axes } = model.space;
    const flangeAxes = held.filter((axis) => axes[axis].onFlange);
    if (flangeAxes.length === 0) return found;
    const few = thinned(model.data, this.whole, Math.max(FLANGE.points, 2 * axes.length));
    // A coating or a groove resonates again and again as it deepens.
    const periodic = flangeAxes.filter((axis) => axes[axis].range.role === "phase").length;
    const positions = scatter(model, found[0].at, flangeAxes, 0, FLANGE.screened * (flangeAxes.length + 6 * periodic));
    const box = this.lossyBox();
    const lossy = (at: Position) => at.map((value, i) => Math.max(value, box.lower[i]));
    const screened = await screen(model, "rough", few, positions.map(lossy), within(control, 0, 0.4));
    const starts = [
      ...this.leaders(found, this.rms(found[0]) + MODAL_ERROR, FLANGE.descents),
      ...lowestApart(screened, 2 * APART.start, FLANGE.descents * (1 + periodic)),
    ];
    const tasks = starts.map(({ at }) => ({ at: lossy(at), target: few }));
    const descended = await descend(model, "rough", tasks, { resolution: FLANGE.resolution, box });
    const minima = lowestApart(descended, APART.minimum).map(({ at }) => at);
    return lowestApart(await screen(model, "rough", this.target, minima, within(control, 0.9, 1)), APART.minimum);
  }
}
