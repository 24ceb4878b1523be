// How the time to read a measured file grows with its size, in each format. Each run has a process of its own.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { workbook } from "../test/io/measured/support.js";
import { built, inProcess, type Row } from "./measure.js";

const POINTS = 20_000;

type Point = [hertz: number, re: number, im: number];

const trace = (points: number) =>
  Array.from({ length: points }, (_, at): Point => {
    const [re, im] = [Math.cos(at / 50), Math.sin(at / 50)].map((part) => Number((0.5 * part).toFixed(8)));
    return [8e9 + 1e4 * at, re, im];
  });

const lines = (points: Point[], write: (point: Point) => unknown) => `${points.map(write).join("\n")}\n`;
const spaced = (points: Point[]) => lines(points, (point) => point.join(" "));

const FORMATS: Record<string, (points: Point[]) => string | Uint8Array> = {
  Touchstone: (points) => `# Hz S RI R 50\n${spaced(points)}`,
  CSV: (points) => `Freq (Hz),Re S11,Im S11\n${lines(points, String)}`,
  blocks: (points) =>
    `Freq (Hz),Re S11\n${lines(points, ([hertz, re]) => [hertz, re])}` +
    `Freq (Hz),Im S11\n${lines(points, ([hertz, , im]) => [hertz, im])}`,
  CITIfile: (points) =>
    `CITIFILE A.01.00\nVAR FREQ MAG ${points.length}\nDATA S[1,1] RI\n` +
    `VAR_LIST_BEGIN\n${lines(points, ([hertz]) => hertz)}VAR_LIST_END\n` +
    `BEGIN\n${lines(points, ([, re, im]) => [re, im])}END\n`,
  MDIF: (points) => `BEGIN SP\n% freq(real) S[1,1](complex)\n${spaced(points)}END\n`,
  xlsx: (points) => workbook({ Data: [["Freq (Hz)", "Re S11", "Im S11"], ...points] }),
};

/** The quickest of three readings by the library, after a short file has loaded the reader. */
function secondsToRead(folder: string, write: (typeof FORMATS)[string], points: number): number {
  const [short, long] = [join(folder, "short"), join(folder, "long")];
  writeFileSync(short, write(trace(100)));
  writeFileSync(long, write(trace(points)));
  const script = `
    import { readFileSync } from "node:fs";
    import { readMeasurementAsync } from "${pathToFileURL(built("index.js"))}";
    await readMeasurementAsync(readFileSync(${JSON.stringify(short)}));
    const bytes = readFileSync(${JSON.stringify(long)});
    const start = performance.now();
    const { frequency } = await readMeasurementAsync(bytes);
    if (frequency.length !== ${points}) throw new Error("Points were lost.");
    console.log((performance.now() - start) / 1000);`;
  return Math.min(...[0, 1, 2].map(() => Number(inProcess(["--input-type=module", "--eval", script]).stdout)));
}

async function tenfold(format: string): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), "flangewave-"));
  try {
    const [short, long] = [POINTS, 10 * POINTS].map((points) => secondsToRead(folder, FORMATS[format], points));
    return {
      work: `reading 200,000 measured points against 20,000: ${format}`,
      measured: `${(long / short).toFixed(1)} times the time`,
      target: "11 times",
      met: long <= 11 * short,
      error: "",
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const READING: Record<string, () => Promise<Row>> = Object.fromEntries(
  Object.keys(FORMATS).map((format) => [`read-${format.toLowerCase()}`, () => tenfold(format)]),
);
