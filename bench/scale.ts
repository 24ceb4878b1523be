// How time and memory grow with the size of the work. Each run has a process of its own.
import { devNull } from "node:os";
import { pathToFileURL } from "node:url";
import { PAPER_MODES } from "../src/guides/rectangular/modes.js";
import { modeName } from "../src/physics/modes.js";
import { band, brief, built, inProcess, type Row } from "./measure.js";

const MIB = 2 ** 20;
const COAX = { guide: "RG-402", flange: undefined, medium: { material: "water", temperature: 25 } };
const METHODS = { "four modes": { modes: PAPER_MODES.map(modeName) }, converged: {}, "a coax": COAX };
type Method = keyof typeof METHODS;

const bandBy = (method: Method, points: number) => band(points, { flange: { z: "0.1+0.5j" }, ...METHODS[method] });

/** The time of a warm library sweep, and the process's peak memory less the result's arrays. */
function librarySweep(method: Method, points: number, sampling: string): { seconds: number; overhead: number } {
  const script = `
    import { sweepPacked } from "${pathToFileURL(built("index.js"))}";
    const options = { backend: "cpu", sampling: "${sampling}" };
    await sweepPacked(${JSON.stringify(bandBy(method, 100_001))}, options);
    const start = performance.now();
    const result = await sweepPacked(${JSON.stringify(bandBy(method, points))}, options);
    const bytes = Object.values(result).reduce((sum, value) => sum + (value.byteLength ?? 0), 0);
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, bytes }));`;
  const run = inProcess(["--input-type=module", "--eval", script]);
  const { seconds, bytes } = JSON.parse(run.stdout);
  return { seconds, overhead: run.bytes - bytes };
}

async function tenfold(method: Method, sampling: string, runs = 3): Promise<Row> {
  const quickest = (points: number) =>
    Array.from({ length: runs }, () => librarySweep(method, points, sampling)).sort((a, b) => a.seconds - b.seconds)[0];
  const [small, large] = [quickest(100_001), quickest(1_000_001)];
  const ratio = large.seconds / small.seconds;
  return {
    work: `1,000,001 points against 100,001, ${method}, \`${sampling}\``,
    measured: `${ratio.toFixed(1)} times the time; ${Math.round(small.overhead / MIB)} MiB, then ${Math.round(large.overhead / MIB)} MiB, beyond the result`,
    target: "11 times; flat",
    met: ratio <= 11 && large.overhead < 1.5 * small.overhead,
    error: "",
  };
}

async function peak(
  what: string,
  method: Method,
  command: readonly string[],
  points: number,
  sampling = "every",
): Promise<Row> {
  const flags = ["--backend", "cpu", "--sampling", sampling, "--format", "json", "--output", devNull];
  const { bytes } = inProcess([built("cli.js"), ...command, ...flags], JSON.stringify(bandBy(method, points)));
  const work = `the command's peak memory: ${what}, ${method}, \`${sampling}\``;
  return { work, measured: `${brief(bytes / MIB)} MiB`, target: "1,024 MiB", met: bytes < 1024 * MIB, error: "" };
}

const MAP = ["map", "-", "--x", "z.re=0.02:2:2048", "--y", "z.im=-3:3:2048"];

export const SCALE: Record<string, () => Promise<Row>> = {
  "tenfold-every": () => tenfold("four modes", "every"),
  "tenfold-auto": () => tenfold("four modes", "auto"),
  "tenfold-converged": () => tenfold("converged", "every", 1),
  "tenfold-coax": () => tenfold("a coax", "every", 1),
  "sweep-memory": () => peak("1,000,001 points", "four modes", ["sweep", "-"], 1_000_001),
  "sweep-memory-converged": () => peak("1,000,001 points", "converged", ["sweep", "-"], 1_000_001),
  "sweep-memory-coax": () => peak("1,000,001 points", "a coax", ["sweep", "-"], 1_000_001),
  "map-memory": () => peak("a 2048 × 2048 map", "four modes", MAP, 3),
  "map-memory-converged": () => peak("a 2048 × 2048 map", "converged", MAP, 3, "auto"),
};
