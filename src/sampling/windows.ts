/** Groups cells so that each group's fit has few samples: a fit's cost grows as their fourth power. */
import { boundingBox, contains, sides } from "./cell.js";
import type { Box, Chart, Site } from "./chart.js";

export interface Window {
  readonly cells: readonly Box[];
  /** The samples among the cells, and the nearest on each side. */
  readonly samples: readonly Site[];
}

/** The most samples among a window's cells, and the least taken beyond each side. */
const LINE = { inside: 20, margin: 6 };
const PLANE = { inside: 64, margin: 16 };

export function* windows(chart: Chart, cells: readonly Box[], samples: readonly Site[]): Generator<Window> {
  const line = chart.v.length === 1;
  const limits = line ? LINE : PLANE;
  if (samples.length <= limits.inside + 2 * limits.margin) return yield { cells, samples };

  const box = boundingBox(cells);
  const inside = samples.filter((site) => contains(box, site));
  const margin = limits.margin + Math.max(0, limits.inside - inside.length) / 4;
  const near = [...inside, ...surroundings(chart, box, samples, margin)];
  if (inside.length <= limits.inside || cells.length === 1) return yield { cells, samples: near };

  const [width, height] = sides(chart, box);
  const sorted = cells.toSorted((a, b) => (width >= height ? a.i0 + a.i1 - b.i0 - b.i1 : a.j0 + a.j1 - b.j0 - b.j1));
  yield* windows(chart, sorted.slice(0, sorted.length >> 1), near);
  yield* windows(chart, sorted.slice(sorted.length >> 1), near);
}

function surroundings(chart: Chart, box: Box, samples: readonly Site[], count: number): Site[] {
  const bySide: { site: Site; distance: number }[][] = [[], [], [], []];
  for (const site of samples) {
    const [i, j] = site;
    const side = [i < box.i0, i > box.i1, j < box.j0, j > box.j1].indexOf(true);
    if (side < 0) continue;
    const gap = { i0: i, i1: Math.min(Math.max(i, box.i0), box.i1), j0: j, j1: Math.min(Math.max(j, box.j0), box.j1) };
    bySide[side].push({ site, distance: Math.hypot(...sides(chart, gap)) });
  }
  return bySide.flatMap((beyond) =>
    beyond
      .sort((a, b) => a.distance - b.distance)
      .slice(0, count)
      .map(({ site }) => site),
  );
}
