import type { DemoGain, DemoRow, DemoWay } from "./types.js";

/** The gains for each number of modes that has been run both ways. */
export function gainsOf(rows: readonly DemoRow[]): DemoGain[] {
  return [...new Set(rows.map(({ modes }) => modes))].flatMap((modes): DemoGain[] => {
    const largest = (way: DemoWay) => rows.findLast((row) => row.way === way && row.modes === modes);
    const [direct, tabulated] = [largest("direct"), largest("tabulated")];
    if (!direct || !tabulated) return [];
    const gain = { modes, algorithm: tabulated.cpu.pointsPerSecond / direct.cpu.pointsPerSecond };
    if (!direct.gpu || !tabulated.gpu) return [gain];
    const both = tabulated.gpu.pointsPerSecond / direct.cpu.pointsPerSecond;
    return [{ ...gain, gpuDirect: direct.speedUp, gpuTabulated: tabulated.speedUp, both }];
  });
}
