/** The demo's report as plain text, for pasting. */
import { inOrder } from "./gains.js";
import { CONVERGED, type DemoGain, type DemoReport, type DemoRow } from "./types.js";

type Column<Row> = readonly [heading: string, cell: (row: Row) => string | undefined];

const format = (options: Intl.NumberFormatOptions, unit = "") => {
  const formatter = new Intl.NumberFormat("en-US", options);
  return (value?: number) => (value === undefined ? undefined : formatter.format(value) + unit);
};
const count = format({});
const figure = format({ maximumSignificantDigits: 3 });
const ratio = format({ maximumSignificantDigits: 3 }, "×");
const milliseconds = (seconds?: number) => figure(seconds && 1000 * seconds);

const ROW_COLUMNS: readonly Column<DemoRow>[] = [
  ["way", ({ way }) => way],
  ["modes", ({ modes }) => (modes === CONVERGED ? undefined : count(modes))],
  ["points", ({ points }) => count(points)],
  ["CPU points/s", ({ cpu }) => figure(cpu.pointsPerSecond)],
  ["all threads", ({ allThreads }) => figure(allThreads?.pointsPerSecond)],
  ["GPU points/s", ({ gpu }) => figure(gpu?.pointsPerSecond)],
  ["CPU evals/s", ({ cpu }) => cpu.evaluationsPerSecond?.toExponential(2)],
  ["GPU evals/s", ({ gpu }) => gpu?.evaluationsPerSecond?.toExponential(2)],
  ["speed-up", ({ speedUp }) => ratio(speedUp)],
  ["over all threads", ({ speedUpOverAll }) => ratio(speedUpOverAll)],
  ["difference", ({ difference }) => difference?.toExponential(1)],
  ["GPU ms", ({ gpu }) => milliseconds(gpu?.seconds)],
  ["in shaders", ({ gpu }) => milliseconds(gpu?.deviceSeconds)],
  ["submissions", ({ gpu }) => count(gpu?.traffic?.submissions)],
  ["round trips", ({ gpu }) => count(gpu?.traffic?.roundTrips)],
  ["bytes up", ({ gpu }) => count(gpu?.traffic?.bytesUp)],
  ["bytes down", ({ gpu }) => count(gpu?.traffic?.bytesDown)],
];

const GAIN_COLUMNS: readonly Column<DemoGain>[] = [
  ["modes", ({ modes }) => (modes === CONVERGED ? "converged" : count(modes))],
  ["all threads", ({ cores }) => ratio(cores)],
  ["GPU over one", ({ gpuOverOne }) => ratio(gpuOverOne)],
  ["GPU over all", ({ gpuOverAll }) => ratio(gpuOverAll)],
  ["algorithm", ({ algorithm }) => ratio(algorithm)],
  ["GPU, direct", ({ gpuDirect }) => ratio(gpuDirect)],
  ["both", ({ both }) => ratio(both)],
];

const NOTES = [
  "Converged is the default method: it learns a basis, within its time, and then answers every point from it.",
  "The other ways are the modal method.",
  "Direct integrates the whole (ξ, ψ) grid at each point. Tabulated does the ψ integrals once, within its time.",
  "An evaluation is one mode pair's integrand at one node. The speed-up is over one thread of the CPU.",
  "The difference is the largest in Γ between the GPU and the CPU.",
];

/** Right-aligned, and without the columns that are empty. */
function table<Row>(title: string, columns: readonly Column<Row>[], rows: readonly Row[]): string[] {
  const filled = columns
    .filter(([, cell]) => rows.some((row) => cell(row) !== undefined))
    .map(([heading, cell]) => [heading, ...rows.map((row) => cell(row) ?? "–")]);
  if (filled.length === 0) return [];
  const widths = filled.map((cells) => Math.max(...cells.map(({ length }) => length)));
  const lines = filled[0].map((_, line) => filled.map((cells, at) => cells[line].padStart(widths[at])).join("  "));
  return ["", title, ...lines];
}

function describeGpu({ gpu, gpuNotice }: DemoReport): string[] {
  const lines = gpu ? [`GPU: ${gpu.name}, ${gpu.timestamps ? "with" : "without"} timestamp queries`] : ["GPU: none"];
  if (gpu?.software)
    lines.push("This is a software adapter: it runs on the CPU, and says nothing of a real GPU's speed.");
  return gpuNotice ? [...lines, gpuNotice] : lines;
}

export function demoText(report: DemoReport): string {
  const { work, cpu, allThreads, gains } = report;
  const rows = inOrder(report.rows);
  return [
    "Flangewave performance report",
    work,
    allThreads ? `${cpu}; all threads: ${allThreads}` : cpu,
    ...describeGpu(report),
    ...table("Sweeps", ROW_COLUMNS, rows),
    ...table("Gains", GAIN_COLUMNS, gains),
    "",
    ...NOTES,
    "",
  ].join("\n");
}
