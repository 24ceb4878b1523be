/** A design's search: a multistart on a cheap model, and the best of its minima again on the exact one. */
import { indices } from "../../math/indices.js";
import { clamp, type Minimum } from "../../math/least-squares.js";
import { minimax } from "../../math/minimax.js";
import { evenPoints } from "../../math/random.js";
import { sum } from "../../math/statistics.js";
import { within, type Control } from "../../solver/control.js";
import type { Grade } from "../search/grades.js";
import { byCost, descend, multistart, onePerValley, type Round, type Run } from "../search/multistart.js";
import type { Position } from "../search/space.js";
import type { Aim, Attempt, Candidate } from "./aim.js";
import type { DesignModel } from "./model.js";

export interface SearchOptions extends Control {
  readonly random: () => number;
  readonly effort: number;
  /** Hears of each design that is better than all before it on its model. */
  readonly onBest?: (at: Position, grade: Grade) => Promise<void>;
}

/** Designs surveyed and descents, for each parameter at an effort of 1. The design study sets them against 12 times as many. */
const [SURVEYED, STARTS] = [120, 10];
/** Minima that go on to the exact model: so many always, and up to so many if the cheap one's error could reorder them. */
const FINALISTS = { least: 6, most: 10, costly: 3, cheapError: 0.03 };
/** What a design of other proportions costs beside a usual one, for its geometry tables. */
const RESHAPING = 4;
/** The first trust region: about the spacing of the survey, and less at a minimum that is known. */
const RADIUS = { start: 0.08, polish: 0.03 };
/** The least gain that is worth a step. Those within `close` of the best may yet win, and are settled to its digits. */
const PRECISION = { usual: 1e-4, winner: 5e-6, close: 0.005 };
/** The step of a slope, far above the noise of a learned basis or of f32. */
const STEP = 4e-4;
/** After about two steps, each batch gives up a share of the descents that are furthest behind. */
const CULL = { after: 5, kept: 0.89, least: 16 };
/** Each review adds frequencies and descends again, so this only ends one that would go on trading peaks. */
const MOST_REVIEWS = 6;

/** Minima often lie on a bound, so a tenth of the values are put on one. */
const towardBounds = (share: number) => clamp(1.1 * share - 0.05, 0, 1);

/** The surveyed designs that are furthest from any better one, and so the likeliest to lie in hollows of their own. */
function hollows(surveyed: readonly Candidate[], known: readonly Candidate[], size: number, count: number) {
  const wanted = count + known.length;
  const ranked = byCost([...known, ...surveyed]).slice(0, 40 * wanted);
  const isolated = ranked.map((candidate, rank) => {
    let room = Infinity;
    for (let better = 0; better < rank; better++) {
      let squares = 0;
      for (let i = 0; i < size; i++) squares += (candidate.at[i] - ranked[better].at[i]) ** 2;
      room = Math.min(room, squares);
    }
    // Of two that are equally isolated, the lower is the likelier.
    return { candidate, promise: Math.sqrt(room) / (1 + rank / wanted) ** 0.25 };
  });
  const best = isolated.sort((a, b) => b.promise - a.promise).slice(0, wanted);
  return best.flatMap(({ candidate }) => (known.includes(candidate) ? [] : candidate)).slice(0, count);
}

/** Designs that keep most of a good one. Each other value is that of a second good one, or is drawn anew. */
function offspring(minima: readonly Candidate[], size: number, count: number, random: () => number): Position[] {
  const parent = () => minima[Math.floor(Math.min(minima.length, 8) * random() ** 2)].at.slice(0, size);
  return indices(Math.ceil(count)).map(() => {
    const [own, other, drawn] = [parent(), parent(), Math.floor(size * random())];
    return own.map((value, i) => {
      const lot = random();
      return i === drawn || lot < 0.15 ? towardBounds(random()) : lot < 0.35 ? other[i] : value;
    });
  });
}

/** The distinct minima, best first. */
export async function findDesigns(model: DesignModel, aim: Aim, options: SearchOptions): Promise<Candidate[]> {
  const { space, outlook, workload } = model;
  const [{ random, effort }, { descents, ridgeShares }] = [options, workload];
  const size = space.axes.length;
  const costly = Math.max(outlook.cost, space.reshapes ? RESHAPING : aim.expense);
  const most = costly > 1 ? FINALISTS.costly : FINALISTS.most;
  // A thorough search follows an impedance flange on the converged method, at five times the cost or more.
  const cheap = effort > 1 && outlook.learnable && !space.reshapes && !outlook.fewModesSuffice ? "rough" : "screening";
  const allows = (at: Position) => space.allows(at);

  const shown: Partial<Record<Grade, number>> = {};
  async function show({ at, cost }: Minimum, grade: Grade) {
    if (!(cost < (shown[grade] ?? Infinity) - PRECISION.usual)) return;
    shown[grade] = cost;
    await options.onBest?.(at, grade);
  }

  /** `precision` is given how far a descent is behind the best. */
  const minimaxOn = (grade: Grade, radius: number, precision: (lag: number) => number) => ({
    objective: {
      allows: ({ at }: Attempt) => allows(at),
      solve: async (some: readonly Attempt[]) => (await aim.residuals(some, grade)).map((residual) => ({ residual })),
      step: Math.max(STEP, Math.sqrt(outlook.jump)),
    },
    descentFrom({ at }: Attempt, lowest: () => number) {
      const worthwhile = (cost: number) => Math.max(3 * outlook.jump, precision(Math.max(0, cost - lowest())));
      return minimax(at, { radius, worthwhile, snap: descents.snap, maxSteps: descents.steps });
    },
  });

  function explore(control: Control): Promise<Candidate[]> {
    // More ripples across the bounds make more minima.
    const ruggedness = clamp(sum(model.axisPhases) / (10 * size), 1, 4);
    const scale = (effort * size * ruggedness) / costly;
    const starts = Math.max(descents.least, Math.round(STARTS * scale));
    const even = evenPoints(Math.ceil(SURVEYED * scale), size, random).map((at) => at.map(towardBounds));
    const rounds = indices(1 + Math.ceil(size / 3)).map((n): Round<Attempt, Candidate> => ({
      survey(known) {
        const designs = n === 0 ? [space.guess, ...even] : offspring(known, size, (SURVEYED * scale) / 3, random);
        return aim.survey(designs.filter(allows), cheap);
      },
      starts: (surveyed, known) => hollows(surveyed, known, size, n === 0 ? starts : Math.ceil(starts / 3)),
    }));
    async function race(runs: readonly Run[], batches: number) {
      if (runs.length > 0) await show(runs[0], cheap);
      const followed = Math.max(CULL.least, starts * CULL.kept ** Math.max(0, batches - CULL.after));
      return runs.filter(({ ended }) => !ended).slice(0, followed);
    }
    // One that is far behind is followed only while it gains fast.
    return multistart(
      { ...minimaxOn(cheap, RADIUS.start, (lag) => PRECISION.usual + lag / 50), race },
      rounds,
      control,
    );
  }

  /** Descends from each until its samples tell the truth about the whole band. Gives the ends by their reviews, best first. */
  async function settle(starts: readonly Candidate[], grade: Grade, control: Control): Promise<Candidate[]> {
    const exact = grade === "exact";
    const local = minimaxOn(grade, RADIUS.polish, (lag) =>
      exact && aim.expense === 1 && lag <= PRECISION.close ? PRECISION.winner : PRECISION.usual,
    );
    const best = starts.map((start) => ({ ...start, cost: Infinity }));
    // Where each point is a full solve, a rival that cannot win is first scored as it stands.
    const moving = starts.filter(
      ({ cost }) => !exact || aim.expense === 1 || cost <= starts[0].cost + FINALISTS.cheapError,
    );
    let open = best.map((start, n) => ({ ...start, n }));
    const resting = open.splice(moving.length);
    for (let pass = 0; pass < MOST_REVIEWS && open.length > 0; pass++) {
      const ends = await descend(local, open, within(control, 1 - 2 ** -pass, 1 - 2 ** -(pass + 1)));
      open = [];
      for (const end of [...ends, ...resting.splice(0)]) {
        const { cost, again } = await aim.review(end, grade);
        if (cost < best[end.n].cost) best[end.n] = { ...end, ...again, cost };
        if (exact) await show({ at: end.at, cost }, grade);
        if (again) open.push({ ...end, ...again });
      }
    }
    return byCost(best);
  }

  const heights = async (designs: readonly Position[]) => (await aim.survey(designs, cheap)).map(({ cost }) => cost);
  const distinct = (ranked: readonly Candidate[], count: number) =>
    onePerValley(ranked, count, { space, shares: ridgeShares, rise: 10 * PRECISION.usual, allows, heights });

  // Ends that seemed apart may prove to lie in one bent valley, so they are settled a few at a time until enough are left.
  const apart = await distinct(await explore(within(options, 0, 0.65)), 4 * most);
  let minima: Candidate[] = [];
  while (apart.length > 0 && minima.length < Math.min(most, FINALISTS.least)) {
    const settled = await settle(apart.splice(0, 2 * most), cheap, within(options, 0.55, 0.65));
    minima = await distinct(byCost([...minima, ...settled]), most);
  }
  const finalists = minima.filter(({ cost }, n) => n < FINALISTS.least || cost < minima[0].cost + FINALISTS.cheapError);
  return distinct(await settle(finalists, "exact", within(options, 0.65, 1)), most);
}
