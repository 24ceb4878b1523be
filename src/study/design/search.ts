/** The global search: a survey, descents from its hollows on the cheap model, and the best of their ends on the exact one. */
import { evenPoints } from "../../math/random.js";
import { indices, sum } from "../../math/statistics.js";
import { within, type Control } from "../../solver/control.js";
import { separation } from "../fit/space.js";
import type { Aim, Candidate } from "./aim.js";
import { advance, COARSE, descentFrom, type Descent } from "./descent.js";
import type { Grade, Model } from "./model.js";
import type { Position } from "./space.js";

export interface SearchOptions extends Control {
  readonly random: () => number;
  readonly effort: number;
  /** Hears of each design that is better than all before it on its model. */
  readonly onBest?: (at: Position, grade: Grade) => Promise<void>;
}

/** For each parameter, at an effort of 1. */
const SURVEYED = 120;
const STARTS = 10;
/** Minima that go on to the exact model: so many always, and up to so many if the cheap one cannot tell them apart. */
const FINALISTS = { least: 6, most: 10, doubt: 0.03 };
/** Descents that are this close in every coordinate have met. */
const MET = 0.02;
const RADIUS = { start: 0.08, polish: 0.03 };
const PRECISION = { cheap: 1e-4, rival: 1e-4, winner: 5e-6 };
/** After a few steps, each step drops a share of the descents that are furthest behind. */
const CULL = { after: 2, share: 0.75, least: 16 };
/** An array's search tries this many times fewer designs, twice that past `small` apertures, and stops at its smoothness. */
const DEAR = { expense: 8, small: 16, starts: 3, precision: 3e-5, steps: 15 };
const MOST_STEPS = 40;
const MOST_REVIEWS = 6;

const byScore = <Item extends { score: number }>(items: readonly Item[]) => items.toSorted((a, b) => a.score - b.score);

/** The best candidates that have no better one close by, and then the best of the rest that are not beside those. */
function hollows<Terms>(survey: readonly Candidate<Terms>[], size: number, count: number): Candidate<Terms>[] {
  const ranked = byScore(survey.filter(({ score }) => score < Infinity)).slice(0, 40 * count);
  const distance = (a: Position, b: Position) => {
    let squares = 0;
    for (let i = 0; i < size; i++) squares += (a[i] - b[i]) ** 2;
    return squares;
  };
  const isolated = ranked.map((candidate, rank) => {
    let room = Infinity;
    for (let better = 0; better < rank; better++) room = Math.min(room, distance(candidate.at, ranked[better].at));
    // A hollow is far from anything better. Among equals the lower is the likelier.
    return { candidate, score: -Math.sqrt(room) / (1 + rank / count) ** 0.25 };
  });
  return byScore(isolated)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

class Search<Terms> {
  private readonly size: number;
  private readonly steps: number;
  private readonly shown: Partial<Record<Grade, number>> = {};

  constructor(
    private readonly model: Model,
    private readonly aim: Aim<Terms>,
    private readonly options: SearchOptions,
  ) {
    this.size = model.space.size;
    this.steps = model.dear ? DEAR.steps : MOST_STEPS;
  }

  async run(): Promise<Candidate<Terms>[]> {
    const { model, aim, options, size } = this;
    const { random, effort } = options;
    const apertures = model.space.c.array?.positions.length ?? 0;
    const usual = model.space.reshapes ? 4 : aim.expense;
    const costly = model.dear ? DEAR.expense * (apertures > DEAR.small ? 2 : 1) : usual;
    // More ripples across the bounds make more minima.
    const ruggedness = Math.min(4, Math.max(1, sum(model.turns) / (10 * size)));
    const scale = (effort * size * ruggedness) / costly;
    const starts = Math.max(model.dear ? DEAR.starts : 4, Math.round(STARTS * scale));

    const designs = [model.space.own, ...evenPoints(Math.ceil(SURVEYED * scale), size, random).map(towardBounds)];
    let minima = await this.explore(designs, starts, [], within(options, 0, 0.35));
    for (const round of indices(Math.ceil(size / 3))) {
      const share = 0.2 / Math.ceil(size / 3);
      const control = within(options, 0.35 + round * share, 0.35 + (round + 1) * share);
      minima = await this.explore(this.offspring(minima, (SURVEYED * scale) / 3), starts / 3, minima, control);
    }

    const most = costly > 1 ? 3 : FINALISTS.most;
    const ends = minima.map(({ at, terms, cost }) => ({ at, terms, score: cost }));
    const reviewed = await this.shortlist(ends, most, within(options, 0.55, 0.65));
    const finalists = reviewed.filter(
      ({ score }, rank) => rank < FINALISTS.least || score < reviewed[0].score + FINALISTS.doubt,
    );
    return this.distinct(await this.settle(finalists, "exact", within(options, 0.65, 1)), most);
  }

  /** The best distinct minima of the cheap model. Ends that seemed apart may prove to lie in one bent valley. */
  private async shortlist(ends: readonly Candidate<Terms>[], most: number, control: Control) {
    const apart = await this.distinct(ends, 4 * most);
    let minima: Candidate<Terms>[] = [];
    for (let first = 0; first < apart.length && minima.length < Math.min(most, FINALISTS.least); first += 2 * most) {
      const settled = await this.settle(apart.slice(first, first + 2 * most), "cheap", control);
      minima = await this.distinct(byScore([...minima, ...settled]), most);
    }
    return minima;
  }

  /** Designs that keep part of a good one: the rest is another's, or is drawn anew. */
  private offspring(minima: readonly Descent<Terms>[], count: number): Position[] {
    const { random } = this.options;
    const parent = () => minima[Math.floor(Math.min(minima.length, 8) * random() ** 2)].at.slice(0, this.size);
    return indices(Math.ceil(count)).map(() => {
      const [own, other, drawn] = [parent(), parent(), Math.floor(this.size * random())];
      return own.map((value, i) => {
        const lot = random();
        return i === drawn || lot < 0.15 ? towardBounds([random()])[0] : lot < 0.35 ? other[i] : value;
      });
    });
  }

  /** Descends from the most promising of the designs. Gives all the minima that are known, best first. */
  private async explore(designs: Position[], starts: number, known: Descent<Terms>[], control: Control) {
    const survey = await this.aim.scout(designs);
    const taken = known.map(({ at, terms, cost }) => ({ at, terms, score: cost }));
    const fresh = hollows([...taken, ...survey], this.size, Math.ceil(starts) + taken.length)
      .filter((candidate) => !taken.includes(candidate))
      .slice(0, Math.ceil(starts));
    if (fresh.length + known.length === 0) throw new Error("The solver found no finite answer within the bounds.");
    let descents = [...known, ...fresh.map(({ at, terms }) => descentFrom(at, terms, RADIUS.start))];
    for (let step = 0; step < this.steps && descents.some(({ done }) => !done); step++) {
      const best = Math.min(...descents.map(({ cost }) => cost));
      // One that is far behind is followed only while it gains fast.
      await this.advance(descents, "cheap", ({ cost }) => PRECISION.cheap + ((cost - best) / 50 || 0));
      descents.sort((a, b) => a.cost - b.cost);
      descents = descents.filter(
        ({ at }, rank, all) => !all.slice(0, rank).some((own) => separation(own.at, at) < MET),
      );
      const followed = Math.max(CULL.least, starts * CULL.share ** Math.max(0, step - CULL.after));
      for (const behind of descents.filter(({ done }) => !done).slice(followed)) behind.done = true;
      await this.show(descents[0].at, descents[0].cost, "cheap");
      control.onProgress?.(1 - 0.8 ** (step + 1));
    }
    return descents.filter(({ cost }) => cost < Infinity).map((descent) => ({ ...descent, done: true }));
  }

  /** Descends from each until its samples tell the truth about the whole band. Gives the ends, best first. */
  private async settle(starts: readonly Candidate<Terms>[], grade: Grade, control: Control) {
    // Where each point is a full solve, a rival that cannot win is scored as it stands.
    const outrun = (score: number) =>
      grade === "exact" && this.aim.expense > 1 && score > starts[0].score + FINALISTS.doubt;
    const runs = starts.map(({ at, terms, score }) => ({
      descent: { ...descentFrom(at, terms, RADIUS.polish), done: outrun(score) },
      best: { at, terms, score: Infinity },
    }));
    let open = runs;
    for (let review = 0; review < MOST_REVIEWS && open.length > 0; review++) {
      const descents = open.map(({ descent }) => descent);
      for (let step = 0; step < this.steps && descents.some(({ done }) => !done); step++) {
        const best = Math.min(...runs.map(({ descent }) => descent.cost));
        await this.advance(descents, grade, ({ cost }) =>
          grade === "cheap" || this.aim.expense > 1
            ? PRECISION.cheap
            : cost > best + 0.005
              ? PRECISION.rival
              : PRECISION.winner,
        );
        control.onProgress?.(1 - 0.5 ** review * (0.5 + 0.5 * 0.7 ** (step + 1)));
      }
      const unsettled = [];
      for (const run of open) {
        const { at, terms } = run.descent;
        const { score, again } = await this.aim.review(run.descent, grade);
        if (score < run.best.score) run.best = { at, terms: again ?? terms, score };
        if (grade === "exact") await this.show(at, score, grade);
        if (!again) continue;
        run.descent = descentFrom(at, again, RADIUS.polish);
        unsettled.push(run);
      }
      open = unsettled;
    }
    return byScore(runs.map(({ best }) => best));
  }

  /** The best few, without any that lies in the valley of a better one: no ridge rises on the line between them. */
  private async distinct(ranked: readonly Candidate<Terms>[], most: number): Promise<Candidate<Terms>[]> {
    const kept: Candidate<Terms>[] = [];
    const designOf = ({ at }: Candidate<Terms>) => at.slice(0, this.size);
    const shares = this.model.dear ? [0, 1, 0.2, 0.6] : [0, 1, 0.07, 0.2, 0.4, 0.7];
    for (const candidate of ranked) {
      if (kept.length === most) break;
      const own = designOf(candidate);
      const nearest = byScore(kept.map(designOf).map((at) => ({ at, score: separation(at, own) }))).slice(0, 2);
      if (nearest[0]?.score < MET) continue;
      const lines = await this.aim.scout(
        nearest.flatMap(({ at }) => shares.map((share) => own.map((value, i) => value + share * (at[i] - value)))),
      );
      const ridged = nearest.every(() => {
        const [from, to, ...between] = lines.splice(0, shares.length).map(({ score }) => score);
        return Math.max(...between) > Math.max(from, to) + 10 * PRECISION.cheap;
      });
      if (ridged) kept.push(candidate);
    }
    return kept;
  }

  private advance(descents: Descent<Terms>[], grade: Grade, precision: (descent: Descent<Terms>) => number) {
    const residuals = this.aim.residuals(grade);
    if (!this.model.dear) return advance(descents, residuals, precision);
    return advance(descents, residuals, (descent) => Math.max(DEAR.precision, precision(descent)), COARSE);
  }

  private async show(at: Position, score: number, grade: Grade): Promise<void> {
    if (!(score < (this.shown[grade] ?? Infinity) - PRECISION.cheap)) return;
    this.shown[grade] = score;
    await this.options.onBest?.(at, grade);
  }
}

/** Minima often lie on a bound, so a tenth of the values are put on one. */
const towardBounds = (at: Position) => at.map((value) => Math.min(1, Math.max(0, 1.1 * value - 0.05)));

/** The distinct minima, best first, as positions in the model's space. */
export async function search<Terms>(
  model: Model,
  aim: Aim<Terms>,
  options: SearchOptions,
): Promise<{ at: Position; score: number }[]> {
  const minima = await new Search(model, aim, options).run();
  return minima.map(({ at, score }) => ({ at: at.slice(0, model.space.size), score }));
}
