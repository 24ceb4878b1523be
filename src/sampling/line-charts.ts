/** Cuts a line of the grid where Γ is not analytic: at cutoffs, the knots of a table, and Z = 0. */
import { crossSectionOf, guideWavenumber } from "../case/guide.js";
import { knotsOf } from "../case/materials.js";
import { sectionOf } from "../guides/sections.js";
import type { Mode } from "../physics/modes.js";
import type { CrossSection } from "../solver/cross-section.js";
import { lastWhere, FLAT, type Chart, type Ruler } from "./chart.js";
import { isRoughAt } from "./grid.js";
import type { Survey } from "./survey.js";

/** The points `from` to `to` of a row or a column, whose point 0 has the index `origin`. */
export interface Line {
  readonly ruler: Ruler;
  readonly origin: number;
  readonly from: number;
  readonly to: number;
}

interface Cut {
  /** The last point before it. */
  readonly after: number;
  /** The coordinate of a square-root branch point, if that is what it is. */
  readonly branch?: number;
}

export function lineCharts(survey: Survey, line: Line): Chart[] {
  const cuts = [...cutoffCuts(survey, line), ...knotCuts(survey, line), ...flangeCuts(survey, line)].sort(
    (a, b) => a.after - b.after,
  );
  const ends: Cut[] = [{ after: line.from - 1 }, ...cuts, { after: line.to }];
  return ends.slice(1).flatMap((end, at) => {
    const start = ends[at];
    if (end.after === start.after) return [];
    const box = { i0: start.after + 1, i1: end.after, j0: 0, j1: 0 };
    return { box, origin: line.origin, u: unfolded(line.ruler, start.branch, end.branch), v: FLAT };
  });
}

/** Beside a cutoff at x₀, Γ is analytic in √|x − x₀|. Between two, an angle serves both. */
function unfolded(ruler: Ruler, start?: number, end?: number): Ruler {
  const root = (at: number, branch: number) => Math.sqrt(Math.abs(ruler.coordinate(at) - branch));
  if (start !== undefined && end !== undefined) {
    return { ...ruler, coordinate: (at) => Math.atan2(root(at, start), root(at, end)) };
  }
  const branch = start ?? end;
  return branch === undefined ? ruler : { ...ruler, coordinate: (at) => root(at, branch) };
}

function cutoffCuts({ grid, problem }: Survey, { ruler, origin, from, to }: Line): Cut[] {
  const measure = <T>(at: number, of: (wavenumber: number, section: CrossSection) => T) => {
    const frequency = grid.visit(origin + at * ruler.stride);
    return of(guideWavenumber(grid.current, frequency), crossSectionOf(grid.current));
  };
  const detuning = (mode: Mode, at: number) => measure(at, (k, section) => k - section.cutoff(mode));
  const { symmetryOf } = sectionOf(problem.shape);
  // A neighbour excites every class.
  const classes = problem.array
    ? undefined
    : [problem.incident[0].mode, ...(problem.matrixModes ?? [])].map(symmetryOf);
  const candidates = (at: number) =>
    problem.method.kind === "modal"
      ? problem.method.modes.filter((mode) => (classes?.includes(symmetryOf(mode)) ?? true) && detuning(mode, at) > 0)
      : measure(at, (k, section) => section.modesBelow(k, classes));

  return [
    ...candidates(from).filter((mode) => detuning(mode, to) <= 0),
    ...candidates(to).filter((mode) => detuning(mode, from) <= 0),
  ].map((mode) => {
    const propagates = detuning(mode, from) > 0;
    const after = lastWhere(from, to - 1, (at) => detuning(mode, at) > 0 === propagates);
    const share = detuning(mode, after) / (detuning(mode, after) - detuning(mode, after + 1));
    return { after, branch: (1 - share) * ruler.coordinate(after) + share * ruler.coordinate(after + 1) };
  });
}

function knotCuts({ grid }: Survey, { ruler, origin, from, to }: Line): Cut[] {
  const frequencyAt = (at: number) => grid.visit(origin + at * ruler.stride);
  const [first, last] = [frequencyAt(from), frequencyAt(to)];
  return knotsOf(grid.current)
    .filter((knot) => (knot - first) * (last - knot) > 0)
    .map((knot) => ({ after: lastWhere(from, to - 1, (at) => (knot - frequencyAt(at)) * (last - first) >= 0) }));
}

/** A lossless flange starts to resonate at Z = 0, a branch point; on a lossy one the solver changes level there. */
function flangeCuts({ grid }: Survey, { ruler, origin, from, to }: Line): Cut[] {
  const resonates = (at: number) => isRoughAt(grid, origin + at * ruler.stride);
  const first = resonates(from);
  return resonates(to) === first ? [] : [{ after: lastWhere(from, to - 1, (at) => resonates(at) === first) }];
}
