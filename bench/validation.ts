// npm run study:validation: the tables of agreement and of the paper's claims in docs/validation.md.
import { readFileSync } from "node:fs";
import { formatComplex } from "../src/case/units.js";
import { sweep, type CaseFile, type Complex } from "../src/index.js";
import { distance } from "../src/math/complex.js";
import { claimsAt, type Claims } from "./claims.js";

interface Entry {
  case: CaseFile;
  expected: { gamma: Complex[]; uncertainty?: number };
}

const row = (...cells: (string | number)[]) => console.log(`| ${cells.join(" | ")} |`);
const read = (name: string): Entry[] => JSON.parse(readFileSync(`test/reference/${name}.json`, "utf8"));
const refined = (entries: Entry[], tolerance: number) =>
  entries.map((entry) => ({ ...entry, case: { ...entry.case, tolerance } }));
const converged = [...read("converged"), ...read("layered").filter((entry) => !entry.case.modes)];
const round = read("round").filter((entry) => !entry.case.modes);
const uncertain = ({ expected }: Entry) => (expected.uncertainty ?? 0) > 1e-3;

const SETS: [string, Entry[]][] = [
  ["modal", read("modal")],
  ["modal, layers", read("layered").filter((entry) => entry.case.modes)],
  ["nLayer", read("nlayer")],
  ["converged at 1e-3", converged.filter((entry) => !uncertain(entry))],
  [
    "converged at 1e-4",
    refined(
      converged.filter((entry) => !uncertain(entry)),
      1e-4,
    ),
  ],
  [
    "converged at 1e-6, Z = 0",
    refined(
      converged.filter((entry) => !entry.case.flange),
      1e-6,
    ),
  ],
  ["converged, lossless capacitive", converged.filter(uncertain)],
  ["openEMS", read("openems")],
  ["round, modal", read("round").filter((entry) => entry.case.modes)],
  ["round, converged at 1e-3", round],
  ["round, converged at 1e-5", refined(round, 1e-5)],
];

row("set", "cases", "CPU", "GPU");
for (const [name, entries] of SETS) {
  const furthest = { cpu: 0, gpu: 0 };
  for (const backend of ["cpu", "gpu"] as const) {
    for (const entry of entries) {
      if (backend === "gpu" && (entry.case.tolerance ?? 1) < 1e-4) continue;
      const { gamma } = await sweep(entry.case, { backend });
      furthest[backend] = Math.max(
        furthest[backend],
        ...gamma.map((value, at) => distance(value, entry.expected.gamma[at])),
      );
    }
  }
  row(name, entries.length, furthest.cpu.toExponential(1), furthest.gpu ? furthest.gpu.toExponential(1) : "");
}

const KAS = Array.from({ length: 31 }, (_, step) => 3.2 + step / 10);
const FLANGES: [number, Complex][] = [
  [2.25, [0, 0]],
  [1, [0, 0]],
  [2.25, [0.3, 0]],
  [2.25, [0, 0.5]],
  [2.25, [0, 2]],
  [2.25, [0, -0.5]],
  [2.25, [0, -2]],
];

/** The runs of ka in which a claim holds. */
function where(holds: boolean[]): string {
  if (holds.every(Boolean)) return "all";
  const starts = [...holds.keys()].filter((at) => holds[at] && !holds[at - 1]);
  const ends = [...holds.keys()].filter((at) => holds[at] && !holds[at + 1]);
  return (
    starts.map((start, run) => [...new Set([start, ends[run]])].map((at) => KAS[at].toFixed(1)).join("–")).join(", ") ||
    "none"
  );
}

row(
  "a/b",
  "Z",
  "TM matters more",
  "more modes improve",
  "one mode above",
  "four modes above",
  "largest error: 1, 4, 15, 120 modes",
);
for (const [aspect, flange] of FLANGES) {
  const claims: Claims[] = [];
  for (const ka of KAS) claims.push(await claimsAt(aspect, flange, ka));
  const ranges = (["tmMattersMore", "moreModesImprove", "oneModeAbove", "fourModesAbove"] as const).map((key) =>
    where(claims.map((claim) => claim[key])),
  );
  const errors = [0, 1, 2, 3].map((set) => Math.max(...claims.map((claim) => claim.errors[set])).toFixed(3));
  row(aspect, formatComplex(flange), ...ranges, errors.join(", "));
}
