// How time and memory grow with the size of the work. Each run has a process of its own.
import { devNull } from "node:os";
import { pathToFileURL } from "node:url";
import { PAPER_MODES } from "../src/guides/rectangular/modes.js";
import { modeName } from "../src/physics/modes.js";
import { band, brief, built, inProcess, type Row } from "./measure.js";

const MIB = 2 ** 20;
const fourModes = (points: number) => band(points, { flange: { z: "0.1+0.5j" }, modes: PAPER_MODES.map(modeName) });

/** The time of a warm library sweep, and the process's peak memory less the result's arrays. */
function librarySweep(points: number, sampling: string): { seconds: number; overhead: number } {
  const script = `
    import { sweepPacked } from "${pathToFileURL(built("index.js"))}";
    const options = { backend: "cpu", sampling: "${sampling}" };
    await sweepPacked(${JSON.stringify(fourModes(100_001))}, options);
    const start = performance.now();
    const result = await sweepPacked(${JSON.stringify(fourModes(points))}, options);
    const bytes = Object.values(result).reduce((sum, value) => sum + (value.byteLength ?? 0), 0);
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, bytes }));`;
  const run = inProcess(["--input-type=module", "--eval", script]);
  const { seconds, bytes } = JSON.parse(run.stdout);
  return { seconds, overhead: run.bytes - bytes };
}

async function tenfold(sampling: string): Promise<Row> {
  const quickest = (points: number) =>
    [0, 1, 2].map(() => librarySweep(points, sampling)).sort((a, b) => a.seconds - b.seconds)[0];
  const [small, large] = [quickest(100_001), quickest(1_000_001)];
  const ratio = large.seconds / small.seconds;
  return {
    work: `1,000,001 points against 100,001, four modes, \`${sampling}\``,
    measured: `${ratio.toFixed(1)} times the time; ${Math.round(small.overhead / MIB)} MiB, then ${Math.round(large.overhead / MIB)} MiB, beyond the result`,
    target: "11 times; flat",
    met: ratio <= 11 && large.overhead < 1.5 * small.overhead,
    error: "",
  };
}

async function peak(work: string, command: readonly string[], points: number): Promise<Row> {
  const flags = ["--backend", "cpu", "--sampling", "every", "--format", "json", "--output", devNull];
  const { bytes } = inProcess([built("cli.js"), ...command, ...flags], JSON.stringify(fourModes(points)));
  return { work, measured: `${brief(bytes / MIB)} MiB`, target: "1,024 MiB", met: bytes < 1024 * MIB, error: "" };
}

export const SCALE: Record<string, () => Promise<Row>> = {
  "tenfold-every": () => tenfold("every"),
  "tenfold-auto": () => tenfold("auto"),
  "sweep-memory": () => peak("the command's peak memory, four modes, 1,000,001 points", ["sweep", "-"], 1_000_001),
  "map-memory": () =>
    peak("the same for a 2048 × 2048 map", ["map", "-", "--x", "z.re=0:2:2048", "--y", "z.im=-3:3:2048"], 3),
};
