import { WAYS, type DemoGain, type DemoRow, type DemoTiming } from "./types.js";

const ratio = (a?: DemoTiming, b?: DemoTiming) => a && b && a.pointsPerSecond / b.pointsPerSecond;

/** Each way's rows together, by growing modes and points. */
export const inOrder = (rows: readonly DemoRow[]): DemoRow[] =>
  rows.toSorted((a, b) => WAYS.indexOf(a.way) - WAYS.indexOf(b.way) || a.modes - b.modes || a.points - b.points);

/** The gains for each number of modes that has any. */
export function gainsOf(rows: readonly DemoRow[]): DemoGain[] {
  return [...new Set(rows.map(({ modes }) => modes))].flatMap((modes) => {
    const [usual, direct] = [false, true].map((wanted) =>
      rows.findLast((row) => row.modes === modes && (row.way === "direct") === wanted),
    );
    const gains = {
      cores: ratio(usual?.allThreads, usual?.cpu),
      gpuOverOne: ratio(usual?.gpu, usual?.cpu),
      gpuOverAll: ratio(usual?.gpu, usual?.allThreads),
      algorithm: ratio(usual?.cpu, direct?.cpu),
      gpuDirect: ratio(direct?.gpu, direct?.cpu),
      both: ratio(usual?.gpu, direct?.cpu),
    };
    return Object.values(gains).some(Boolean) ? [{ modes, ...gains }] : [];
  });
}
