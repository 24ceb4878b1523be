/** The search for every minimum that may fit, on a few of the measured points. */
import { extent } from "../../case/range.js";
import { add, distance, scale, unpack } from "../../math/complex.js";
import { picked } from "../../math/indices.js";
import { clamp } from "../../math/least-squares.js";
import { rootMeanSquare, sum } from "../../math/statistics.js";
import { wavenumber } from "../../physics/constants.js";
import { within, type Control } from "../../solver/control.js";
import { LEAST_EASY_RESISTANCE } from "../../solver/outlook.js";
import { MODAL_ERROR } from "../search/grades.js";
import { lowestApart, multistart, NO_ANSWER, onePerValley, type Round, type Run } from "../search/multistart.js";
import { difference } from "../search/slopes.js";
import { separation, type Position } from "../search/space.js";
import { thinned, type Target } from "./dataset.js";
import { costOf, fitFrom, leastSquaresOn, rmsOf, type Fitted } from "./descend.js";
import type { FitModel, Trial } from "./model.js";
import { POOR_RMS } from "./residual.js";
import type { FitAxis } from "./space.js";
import { scatter, screen, type Screened } from "./starts.js";
import { isTransmission } from "./traces.js";

/** Enough frequencies to leave few false minima, and few enough to screen thousands of positions. */
const POINTS = 12;
/** Positions screened by the end of each round, for each axis that can hold several minima, and descents in a round. */
const ROUNDS = [
  { end: 150, descents: 16 },
  { end: 600, descents: 24 },
  { end: 1800, descents: 40 },
];
/** Where only one minimum can fit, a glance is enough. */
const GLANCE = { end: 24, descents: 3 };
/** The descents that must agree on a minimum: after a glance, on one that fits, and on one that does not. */
const AGREEING = { glance: 2, fitting: 4, poor: 10 };
/**
 * A few unknowns that follow a curve over a wide band, to within a small share of its swing, have no rival: another
 * resonance order turns at another rate.
 */
const TELLING = { axes: 3, band: 1.25, share: 0.04 };
/** Starts nearer than this are taken to share a basin. */
const SAME_BASIN = 0.15;
/** The most minima that go on to the rough model, to the exact one, and to all of the data. */
const MOST = { seeds: 3, candidates: 8, finalists: 5 };
/** Minima whose rms differs by less than this are level with each other. */
const LEVEL = 1e-4;
/** Changes of Γ that are not worth a step, each far under its model's own error. */
const RESOLUTION = { screening: 1e-5, rough: 3e-4 };
/** An array's neighbours change an aperture's reflection by about this much. */
const NEIGHBOURS = 0.06;
/** A transmission turns once for each wavelength of distance. It gets so many starts for each, up to so many wavelengths. */
const LAYOUT = { starts: 6, wavelengths: 10 };

/** Relative to the data's scale, as every threshold here is. */
const misfitOf = ({ data }: FitModel, one: Pick<Screened, "cost" | "target">) => rmsOf(one) / data.scale;

const sampleOf = ({ data, space }: FitModel, whole: Target) =>
  thinned(data, whole, Math.max(POINTS, 3 * space.axes.length));

const placesOf = (found: readonly Screened[]) => found.map(({ at }) => at);

/** Fewer points leave more minima, and narrower ones, but make each start cheaper. */
const effortFor = ({ points }: Target) => Math.ceil(POINTS / Math.max(2, points.length));

/** The lowest minimum, the one nearest to the guess, and then the next lowest: all that lag the lowest by `lag` or less. */
function leaders<Found extends Screened>(model: FitModel, found: readonly Found[], lag: number, most: number): Found[] {
  const { guess } = model.space;
  const fitting = found.filter((one) => misfitOf(model, one) <= misfitOf(model, found[0]) + lag);
  const [nearest] = fitting.toSorted((a, b) => separation(a.at, guess) - separation(b.at, guess));
  return [...new Set([found[0], nearest, ...fitting])].slice(0, most);
}

/** A minimum with a misfit under this is the only one that can fit. */
function conclusiveMisfit({ data, space, unscreened }: FitModel, { points, measured }: Target): number {
  // A bare half-space of constant ε has no resonance.
  const bare = data.readings.every(({ c }) => c.layers.length === 0);
  if (bare && space.axes.every(({ parameter }) => /^medium\.(eps|loss|conduct)/.test(parameter.key))) return Infinity;
  const [from, to] = extent(picked(data.frequency, points));
  const plain = space.memberCount === 1 && unscreened.length === 0 && space.axes.length <= TELLING.axes;
  if (!plain || points.length < POINTS || to < TELLING.band * from) return 0;
  const gamma = unpack(measured).map((value, at) => scale(value, 1 / data.weight[points[at]]));
  const centre = scale(gamma.reduce(add), 1 / gamma.length);
  const swing = rootMeanSquare(gamma.map((value) => distance(value, centre)));
  return Math.min(MODAL_ERROR / 3, TELLING.share * swing);
}

/** Ever more starts on the screening model, until several descents have agreed on a minimum that fits. */
function screenSample(model: FitModel, whole: Target, control: Control): Promise<Screened[]> {
  const { space, unscreened: held } = model;
  const [target, effort] = [sampleOf(model, whole), effortFor(whole)];
  const except = (role: string) => space.where(({ range }) => range.role !== role).filter((i) => !held.includes(i));
  const varied = except("shift");
  const weight = effort * Math.max(1, except("loss").length);
  const conclusive = conclusiveMisfit(model, target);
  const sizes = conclusive > 0 ? [GLANCE, ...ROUNDS] : ROUNDS;
  const rounds = sizes.map((size, n): Round<Trial, Screened> => ({
    survey(_, part) {
      const positions = scatter(space, space.guess, varied, weight * (sizes[n - 1]?.end ?? 0), weight * size.end);
      return screen(model, "screening", target, [space.guess, ...positions], part);
    },
    starts: (surveyed) => [
      ...(n === 0 ? [{ at: space.guess, target }] : []),
      ...lowestApart(surveyed, SAME_BASIN, effort * size.descents),
    ],
    settles(ends) {
      const least = misfitOf(model, ends[0]);
      const agreeing = ends.filter((end) => misfitOf(model, end) < 1.02 * least + RESOLUTION.screening).length;
      if (varied.length === 0) return true;
      if (size === GLANCE) return agreeing >= AGREEING.glance && least < conclusive;
      return agreeing >= effort * (least < MODAL_ERROR ? AGREEING.fitting : AGREEING.poor);
    },
  }));
  return multistart(leastSquaresOn(model, "screening", { held, resolution: RESOLUTION.screening }), rounds, control);
}

/** Unknowns that cannot be separated leave a valley of minima, for which the one nearest to the guess stands. */
function valleysOf(model: FitModel, found: readonly Screened[]): Promise<Screened[]> {
  const { space } = model;
  const [{ target }] = found;
  const level = (one: Screened) => Math.round((misfitOf(model, one) - misfitOf(model, found[0])) / LEVEL);
  const ranked = found.toSorted(
    (a, b) => level(a) - level(b) || separation(a.at, space.guess) - separation(b.at, space.guess),
  );
  async function heights(positions: readonly Position[]) {
    const trials = positions.map((at) => ({ at, target }));
    return (await model.solve("screening", trials)).map((answer) => misfitOf(model, { cost: costOf(answer), target }));
  }
  const allows = (at: Position) => !model.faultAt({ at, target });
  // Off the middle, where a third minimum of an even series would lie.
  const ridges = { space, shares: [0.618], inValues: true, rise: 5 * LEVEL, allows, heights };
  return onePerValley(ranked, 2 * MOST.candidates, ridges);
}

function startsAlong({ data, workload: { starts } }: FitModel, { range, onLayout }: FitAxis): number {
  if (!onLayout) return range.role === "phase" ? starts.resonant : starts.plain;
  const wavelengths = (wavenumber(extent(data.frequency)[1]) * (range.likely[1] - range.likely[0])) / (2 * Math.PI);
  return starts.plain + LAYOUT.starts * Math.min(LAYOUT.wavelengths, wavelengths);
}

/** Searches the flange and the layout on the rough model, and descends from the screened minima and the first guess. */
async function searchRoughly(model: FitModel, whole: Target, screened: readonly Screened[], control: Control) {
  const { space, data, workload } = model;
  const [{ axes }, { points, descents, steps }] = [space, workload];
  const sought = model.unscreened.filter((i) => axes[i].onLayout || axes[i].onFlange);
  if (sought.length === 0 && !model.screensAlone) return screened;
  const target = thinned(data, whole, Math.max(points.least, points.perAxis * axes.length));
  const [seed, ...others] = leaders(model, screened, model.screensAlone ? NEIGHBOURS : MODAL_ERROR, MOST.seeds);
  // From a flange of less loss, a descent would only crawl.
  const lower = axes.map((axis) =>
    axis.parameter.key === "flange.z.re" ? clamp(axis.coordinate(LEAST_EASY_RESISTANCE), ...axis.ends) : axis.ends[0],
  );
  const startAt = (at: Position) => at.map((value, i) => Math.max(value, lower[i]));
  const spread = scatter(space, seed.at, sought, 0, Math.ceil(sum(sought.map((i) => startsAlong(model, axes[i])))));
  const resonant = sought.filter((i) => axes[i].range.role === "phase").length;
  const round: Round<Trial, Screened> = {
    survey: (_, part) => screen(model, "rough", target, [seed.at, ...spread].map(startAt), part),
    starts(surveyed) {
      const best = placesOf(lowestApart(surveyed, descents.apart, descents.plain + descents.resonant * resonant));
      const placed = others.map(({ at }) => at.map((value, i) => (sought.includes(i) ? (best[0] ?? at)[i] : value)));
      const starts = [...best, ...placed, space.guess].map((at, rank) => ({ at: startAt(at), target, cost: rank }));
      return lowestApart(starts, SAME_BASIN);
    },
  };
  // One that is far behind is in another valley, where it would only crawl. If only one is left, the exact model ends it.
  const rms = ({ cost }: Pick<Run, "cost">) => misfitOf(model, { cost, target });
  const inReach = <One extends Pick<Run, "cost">>(ranked: readonly One[]) =>
    ranked.filter((one) => rms(one) <= 2 * rms(ranked[0]) + MODAL_ERROR / 2);
  function race(runs: readonly Run[], batches: number) {
    if (batches !== steps.patience + 1) return runs;
    return inReach(runs).length > 1 ? inReach(runs) : [];
  }
  const settings = { resolution: RESOLUTION.rough, box: { ...space.box, lower }, maxSteps: steps.most };
  const minima = inReach(await multistart({ ...leastSquaresOn(model, "rough", settings), race }, [round], control));
  if (minima.length === 1) return minima;
  return lowestApart(await screen(model, "rough", sampleOf(model, whole), placesOf(minima), {}));
}

/** The minima of the case's own model that are worth finishing, the lowest first; none, if no screened one can `beat` an rms. */
export async function findMinima(model: FitModel, whole: Target, control: Control, beat = Infinity): Promise<Fitted[]> {
  const { data, space, unscreened, screensAlone } = model;
  // Neighbours change an aperture's reflection little, so one alone finds where the sample's minima lie.
  const reflections = data.target(whole.points.filter((point) => !isTransmission(data.readings[data.member[point]])));
  const screened = await screenSample(model, reflections, within(control, 0, 0.5));
  const conclusive = unscreened.every((i) => space.axes[i].onLayout);
  if (conclusive && rmsOf(screened[0]) > beat + (screensAlone ? NEIGHBOURS * data.scale : 0)) return [];
  const found = await searchRoughly(model, whole, await valleysOf(model, screened), within(control, 0.5, 0.9));

  const target = sampleOf(model, whole);
  const onTarget = ({ at }: Screened) => ({ at, target });
  const refine = (starts: readonly Screened[]) => fitFrom(model, "exact", starts.map(onTarget), { maxSteps: 20 });
  const [lowest] = await refine([found[0]]);
  control.onProgress?.(0.9);
  // The screening model cannot rule out a minimum that lags by no more than its own error.
  const [cheap] = unscreened.length > 0 || screensAlone ? [lowest] : await model.solve("screening", [lowest]);
  const gap = misfitOf(model, { cost: costOf({ residual: difference(cheap.gamma, lowest.gamma) }), target });
  const margin = Math.max(gap, (Math.sqrt(effortFor(whole)) * MODAL_ERROR) / 2);
  // Where nothing fits, one rival is enough to show that the best minimum does not stand out.
  const most = misfitOf(model, found[0]) > 2 * POOR_RMS + margin ? 2 : MOST.candidates;
  const minima = lowestApart([lowest, ...(await refine(leaders(model, found, margin, most).slice(1)))]);
  if (minima.length === 0) throw new Error(NO_ANSWER);

  // On few points, noise alone may put the true minimum behind by 16 times the mean cost of a point.
  const chance = (Math.sqrt(1 + 16 / target.points.length) - 1) * misfitOf(model, minima[0]);
  return leaders(model, minima, chance + rootMeanSquare(minima[0].error) / data.scale + 3 * LEVEL, MOST.finalists);
}
