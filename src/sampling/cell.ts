/** The boxes into which a chart is cut. Their corners are the samples. */
import { locate, span, type Box, type Chart, type Ruler, type Site } from "./chart.js";

/** Off the middle, so that samples are never evenly spaced and no ripple can hide between them. */
const SPLIT_RATIO = 0.47;

export function corners({ i0, i1, j0, j1 }: Box): Site[] {
  const columns = i0 === i1 ? [i0] : [i0, i1];
  return (j0 === j1 ? [j0] : [j0, j1]).flatMap((j) => columns.map((i): Site => [i, j]));
}

export function allSites({ i0, i1, j0, j1 }: Box): Site[] {
  const sites: Site[] = [];
  for (let j = j0; j <= j1; j++) for (let i = i0; i <= i1; i++) sites.push([i, j]);
  return sites;
}

export const hasInterior = ({ i0, i1, j0, j1 }: Box): boolean => i1 - i0 > 1 || j1 - j0 > 1;
export const contains = ({ i0, i1, j0, j1 }: Box, [i, j]: Site): boolean => i >= i0 && i <= i1 && j >= j0 && j <= j1;

/** The lengths of the sides, in the chart's coordinates. */
export const sides = ({ u, v }: Chart, { i0, i1, j0, j1 }: Box): [number, number] => [span(u, i0, i1), span(v, j0, j1)];

export function boundingBox(cells: readonly Box[]): Box {
  return cells.reduce((a, b) => ({
    i0: Math.min(a.i0, b.i0),
    i1: Math.max(a.i1, b.i1),
    j0: Math.min(a.j0, b.j0),
    j1: Math.max(a.j1, b.j1),
  }));
}

/** Cuts a cell that has an interior across its longer side. */
export function halves(chart: Chart, cell: Box): [Box, Box] {
  const [width, height] = sides(chart, cell);
  if (cell.j1 - cell.j0 < 2 || (cell.i1 - cell.i0 > 1 && width >= height)) {
    const i = splitPoint(chart.u, cell.i0, cell.i1);
    return [
      { ...cell, i1: i },
      { ...cell, i0: i },
    ];
  }
  const j = splitPoint(chart.v, cell.j0, cell.j1);
  return [
    { ...cell, j1: j },
    { ...cell, j0: j },
  ];
}

/**
 * A point in the middle third, strictly between the ends. It is the earliest there in one fixed order of the
 * axis, so that neighbouring cells and parallel lines ask for the same points.
 */
function splitPoint(ruler: Ruler, from: number, to: number): number {
  const [start, end] = [ruler.coordinate(from), ruler.coordinate(to)];
  const at = (share: number) => locate(ruler, from, to, start + share * (end - start));
  const least = Math.min(at(1 / 3) + 1, to - 1);
  const most = Math.max(least, Math.min(at(2 / 3), to - 1));
  for (let [low, high] = [0, ruler.length - 1]; ;) {
    const middle = Math.round(low + SPLIT_RATIO * (high - low));
    if (middle < least) low = middle;
    else if (middle > most) high = middle;
    else return middle;
  }
}
