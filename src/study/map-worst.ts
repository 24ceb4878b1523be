/** The worst |Γ| over the case's frequencies, at each point of a map: the greatest of a map at each frequency. */
import type { Case } from "../case/case.js";
import { propagatingModes } from "../case/guide.js";
import { InputError } from "../case/input-error.js";
import { knotsOf } from "../case/materials.js";
import { formatFrequency } from "../case/units.js";
import { warningText } from "../case/warnings/warning.js";
import type { Engine } from "../engine/engine.js";
import { cover, type Sampling } from "../sampling/cover.js";
import { cornersOf, isRough } from "../sampling/grid.js";
import type { Glimpse } from "../sampling/preview.js";
import { echoes, turn } from "../sampling/ripple.js";
import { accuracyWarnings } from "../sampling/shortfall.js";
import { Survey } from "../sampling/survey.js";
import { errorScale } from "../solver/allowance.js";
import type { Control } from "../solver/control.js";
import type { Axis } from "./map-axis.js";
import { mapGrid } from "./map-grid.js";
import type { PackedScan } from "./results.js";
import { risingOnce } from "./sweep.js";

/** A result without its axes, for e^{+jωt}. */
export type Sheet = Omit<PackedScan, "x" | "backend">;
/** Takes a preview, which is on the result's own axes unless it says otherwise. */
export type OnSheet = (sheet: Sheet, at?: Pick<Glimpse, "x" | "y">) => void;

/** In radians: frequencies are skipped only between two whose echoes differ by less. */
const LONGEST_TURN = 2;
/** How far a skipped frequency may pass the worst: this share of the tolerance, or this much with the modal method. */
const ALLOWANCE = { ofTolerance: 0.3, modal: 1e-4 };

/** The map at one of the frequencies, by its place among them. */
interface Slice {
  readonly place: number;
  readonly gamma: Float64Array;
  readonly error?: Float64Array;
}

const sizeAt = (gamma: Float64Array, index: number) => Math.sqrt(gamma[2 * index] ** 2 + gamma[2 * index + 1] ** 2);

/**
 * Halves the band until nothing can hide in it. Between two frequencies |Γ| passes the greater of its two sizes by no
 * more than Γ leaves its chord, and halving a stretch quarters that. Only a halving is counted on, to be safe.
 */
class BandSurvey {
  private readonly frequencies: Float64Array;
  private readonly tolerance: number;
  private readonly allowance: number;
  private readonly worst: Float64Array;
  private readonly worstFrequency: Float64Array;
  private readonly gamma: Float64Array;
  private readonly error?: Float64Array;
  /** The most that the true |Γ| may be at any frequency, solved or skipped. */
  private readonly ceiling: Float64Array;
  private readonly effort = { solves: 0, fullSolves: 0 };
  private shortfall?: { readonly warning: string; readonly size: number };
  private settled = 0;

  constructor(
    private readonly c: Case,
    private readonly engine: Engine,
    private readonly axes: [Axis, Axis?],
    private readonly options: Control & { sampling?: Sampling },
    private readonly onSheet?: OnSheet,
  ) {
    this.frequencies = risingOnce(c.frequency);
    const count = axes[0].values.length * (axes[1]?.values.length ?? 1);
    [this.worst, this.worstFrequency, this.ceiling] = [-1, 0, 0].map((first) => new Float64Array(count).fill(first));
    this.gamma = new Float64Array(2 * count);
    if (c.method.kind === "converged") this.error = new Float64Array(count);
    this.tolerance = c.method.kind === "converged" ? c.method.tolerance : Infinity;
    this.allowance = c.method.kind === "converged" ? ALLOWANCE.ofTolerance * c.method.tolerance : ALLOWANCE.modal;
  }

  async run(): Promise<Sheet> {
    const last = this.frequencies.length - 1;
    // Making a grid checks it, and bad axes are refused before any work.
    this.gridAt(last);
    const first = await this.slice(0);
    if (last > 0) await this.between(first, await this.slice(last));
    this.options.onProgress?.(1);
    const error = this.error?.map((own, index) => Math.max(own, this.ceiling[index] - this.worst[index]));
    const grid = this.gridAt(0);
    const atWorst = { ...grid, visit: (index: number) => (grid.visit(index), this.worstFrequency[index]) };
    const warnings = this.shortfall
      ? [this.shortfall.warning]
      : accuracyWarnings({ grid: atWorst, gamma: this.gamma, error }).map(warningText);
    return { ...this.sheet, ...(error && { error }), warnings };
  }

  private get sheet(): Sheet {
    const { gamma, worst, worstFrequency } = this;
    return { gamma, worst, worstFrequency, ...this.effort, warnings: [] };
  }

  private gridAt(place: number) {
    return mapGrid(this.c, this.axes[0], this.axes[1], this.frequencies[place]);
  }

  private async slice(place: number): Promise<Slice> {
    const { sampling, signal, onProgress } = this.options;
    const { worst, worstFrequency, gamma, error } = this;
    const frequency = this.frequencies[place];
    const survey = new Survey(this.gridAt(place), this.engine);
    await cover(survey, { sampling, signal });
    let largestError = 0;
    for (let index = 0; index < survey.count; index++) {
      const [size, own] = [sizeAt(survey.gamma, index), survey.error?.[index] ?? 0];
      largestError = Math.max(largestError, survey.relativeError(index));
      this.ceiling[index] = Math.max(this.ceiling[index], size + own);
      if (size <= worst[index]) continue;
      if (error) error[index] = own;
      worst[index] = size;
      worstFrequency[index] = frequency;
      gamma[2 * index] = survey.gamma[2 * index];
      gamma[2 * index + 1] = survey.gamma[2 * index + 1];
    }
    const [warning] = accuracyWarnings(survey);
    if (warning && largestError > (this.shortfall?.size ?? -1))
      this.shortfall = { warning: `At ${formatFrequency(frequency)}: ${warning.reason}`, size: largestError };
    this.effort.solves += survey.solves;
    this.effort.fullSolves += survey.fullSolves;
    onProgress?.(++this.settled / this.frequencies.length);
    this.onSheet?.({ ...this.sheet, gamma: gamma.slice() });
    return { place, gamma: survey.gamma, error: survey.error };
  }

  private async between(low: Slice, high: Slice): Promise<void> {
    if (high.place - low.place < 2) return;
    const middle = await this.slice((low.place + high.place) >> 1);
    for (const end of [low, high]) {
      if (Math.abs(end.place - middle.place) > 1 && this.skips([low, middle, high], end))
        this.settled += Math.abs(end.place - middle.place) - 1;
      else await (end === low ? this.between(low, middle) : this.between(middle, high));
    }
  }

  /** Whether the frequencies between the middle one and `end` can be left out. If so, what they might add is kept. */
  private skips(slices: [Slice, Slice, Slice], end: Slice): boolean {
    const [low, middle, high] = slices.map(({ gamma }) => gamma);
    const [from, at, to] = slices.map(({ place }) => this.frequencies[place]);
    const share = (at - from) / (to - from);
    // In an uneven list a frequency beside an end says nothing of the chord.
    if (this.options.sampling === "every" || Math.abs(share - 0.5) > 0.2 || !this.isSmooth(slices[0].place, to))
      return false;
    const offChord = (part: number) => middle[part] - low[part] - share * (high[part] - low[part]);
    const boundAt = (index: number) =>
      Math.max(sizeAt(middle, index), sizeAt(end.gamma, index)) +
      Math.sqrt(offChord(2 * index) ** 2 + offChord(2 * index + 1) ** 2) / 2;
    const errorAt = (index: number) => Math.max(...slices.map(({ error }) => error?.[index] ?? 0));
    const { mode } = this.c.incident[0];
    const mayPass = (worst: number, index: number) => {
      const scale = errorScale(mode, this.gamma[2 * index], this.gamma[2 * index + 1]);
      const excess = boundAt(index) - worst;
      return excess > this.allowance * scale || excess + errorAt(index) > this.tolerance * scale;
    };
    if (this.worst.some(mayPass)) return false;
    this.ceiling.forEach((most, index) => (this.ceiling[index] = Math.max(most, boundAt(index) + errorAt(index))));
    return true;
  }

  /** Three frequencies speak for those between only where Γ has no kink, no resonant rim and not a whole ripple. */
  private isSmooth(place: number, to: number): boolean {
    const grid = this.gridAt(place);
    const { current: c } = grid;
    const modeCount = propagatingModes(c, grid.visit(0)).length;
    return cornersOf(grid).every((corner) => {
      const from = grid.visit(corner);
      return (
        !knotsOf(c).some((knot) => knot > from && knot < to) &&
        [from, to].every((frequency) => propagatingModes(c, frequency).length === modeCount) &&
        ![from, (from + to) / 2, to].some((frequency) => isRough(c, frequency)) &&
        turn(echoes(c, from), echoes(c, to)) <= LONGEST_TURN
      );
    });
  }
}

/** Under `auto`, frequencies are skipped where their neighbours show that they cannot be the worst. */
export function worstOverBand(...work: ConstructorParameters<typeof BandSurvey>): Promise<Sheet> {
  const spectral = work[2].find((axis) => axis && !axis.parameter);
  if (!spectral) return new BandSurvey(...work).run();
  const reason = `it is taken over the case's frequencies, so ${spectral.name} cannot be an axis too. Choose another axis.`;
  throw new InputError(reason, { field: "worst" });
}
