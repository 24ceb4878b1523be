import { checkpoint, type Control } from "../solver/control.js";
import type { Budget } from "./budget.js";
import { allSites, corners, halves, hasInterior, sides } from "./cell.js";
import { FEW_POINTS, indexOf, pointCount, type Box, type Chart, type Site } from "./chart.js";
import { CrossCheck } from "./cross-check.js";
import { fill, interpolantOf } from "./fill.js";
import { fitSamples } from "./fit-samples.js";
import type { Preview } from "./preview.js";
import { echoes, turn, type Echo } from "./ripple.js";
import type { Survey } from "./survey.js";
import { judge } from "./verdict.js";
import { windows, type Window } from "./windows.js";

/** The longest side of a first cell, as a share of the chart's. */
const FIRST_CELL = { line: 1 / 6, plane: 1 / 3 };

/** The most that the echoes may turn across a cell: four samples to a ripple. */
const WIDEST_TURN = Math.PI / 2;

/**
 * A chart cut into cells. In each round its owner supplies the wanted points; then the cells in which the fit is
 * verified are filled in, and the worst of the others are halved.
 */
export class Mesh {
  /** The grid's indices of the points that must be known before the next round. */
  wanted: number[] = [];
  private cells: Box[] = [];
  private readonly samples = new Map<number, Site>();

  constructor(
    private readonly survey: Survey,
    private readonly chart: Chart,
    private readonly budget: Budget,
  ) {
    if (pointCount(chart.box) <= FEW_POINTS) this.want(allSites(chart.box));
    else this.seed();
  }

  get done(): boolean {
    return this.cells.length === 0 && this.wanted.length === 0;
  }

  /** With `eager`, every failing cell is halved: more points, in fewer rounds. */
  async advance({ eager, preview, ...control }: Control & { eager?: boolean; preview?: Preview }): Promise<void> {
    const open = this.cells;
    this.cells = [];
    this.wanted = [];
    if (open.length === 0) return;
    for (const window of windows(this.chart, open, [...this.samples.values()])) {
      const failures = await this.settle(window, control, preview);
      // A fit that is poor in one place is off elsewhere too, and mending the worst often mends the rest.
      const threshold = Math.sqrt(Math.max(1, ...failures.map(({ excess }) => excess).filter(Number.isFinite)));
      for (const { cell, excess } of failures) {
        if (eager || excess >= threshold) for (const half of halves(this.chart, cell)) this.open(half);
        else this.cells.push(cell);
      }
    }
  }

  private seed(): void {
    const { chart, survey } = this;
    const longest = FIRST_CELL[chart.v.length === 1 ? "line" : "plane"] * Math.max(...sides(chart, chart.box));
    const heard = new Map<number, Echo[]>();
    const echoesAt = ([i, j]: Site) => {
      const index = indexOf(chart, i, j);
      if (!heard.has(index)) heard.set(index, echoes(survey.grid.current, survey.grid.visit(index)));
      return heard.get(index)!;
    };
    const tooWide = (cell: Box) => {
      if (Math.max(...sides(chart, cell)) > longest) return true;
      const [first, ...others] = corners(cell).map(echoesAt);
      return others.some((other) => turn(first, other) > WIDEST_TURN);
    };
    const divide = (cell: Box): void =>
      hasInterior(cell) && tooWide(cell) ? halves(chart, cell).forEach(divide) : this.open(cell);
    divide(chart.box);
  }

  /** Fits a window's samples, fills in the cells that pass, and returns the others. */
  private async settle({ cells, samples }: Window, control: Control, preview?: Preview) {
    const { survey, chart, budget } = this;
    await checkpoint(control);
    const sites = samples.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
    const indices = sites.map(([i, j]) => indexOf(chart, i, j));
    const ends = corners(chart.box).map(([i, j]) => indexOf(chart, i, j));
    const anchors = indices.map((index) => ends.includes(index));
    const check = new CrossCheck(fitSamples(survey, chart, sites, budget), anchors);
    const evidence = { check, places: new Map(indices.map((index, place) => [index, place])) };
    const sources = check.fit.support.map((place) => indices[place]);
    const fit = interpolantOf(survey, check.fit, sources);

    const failures: { cell: Box; excess: number }[] = [];
    for (const cell of cells) {
      const { excess, errorAt } = judge(survey, chart, budget, evidence, cell);
      if (excess <= 1) {
        await checkpoint(control);
        fill(survey, chart, cell, fit, errorAt);
        preview?.pass(chart, cell);
      } else {
        failures.push({ cell, excess });
        preview?.sketch(chart, cell, fit);
      }
    }
    return failures;
  }

  private open(cell: Box): void {
    this.want(corners(cell));
    if (hasInterior(cell)) this.cells.push(cell);
  }

  private want(sites: readonly Site[]): void {
    for (const site of sites) {
      const index = indexOf(this.chart, ...site);
      if (this.samples.has(index)) continue;
      this.samples.set(index, site);
      this.wanted.push(index);
    }
  }
}
