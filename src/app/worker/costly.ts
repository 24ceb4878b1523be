/** An array may take seconds a solve, so work that needs many of them waits until the user asks for it. */
import { SvelteSet } from "svelte/reactivity";
import type { CaseFile } from "../../case/case.js";
import { attempt } from "../attempt.js";
import { lazyCase } from "../state/outline.js";
import type { JobKind } from "./jobs.js";

/** What bears on the cost, in any request. */
interface Work {
  readonly file?: CaseFile;
  readonly x?: { readonly name: string; readonly points: number };
  readonly y?: Work["x"];
  readonly sampling?: string;
  readonly worst?: boolean;
}

/** About how many points of an axis are solved when the rest are interpolated. */
const SOLVES_AN_AXIS = 25;
/** Solves × apertures, to which the time is roughly proportional. */
const MOST_UNASKED = 250;

/** The jobs of many points that start with their view. A fit and a design have their own buttons. */
const UNASKED: readonly JobKind[] = ["sweep", "compare", "map", "scan"];

const allowed = new SvelteSet<string>();

/** The same for all work over these axes on an array of this size, if that is costly. */
function costlyKind({ file, x, y, sampling, worst }: Work): string | undefined {
  const c = file?.array && attempt(() => lazyCase(file)).value;
  if (!c?.array) return undefined;
  // A scan needs no new solve.
  const axes = [x ?? [], y ?? []].flat().filter(({ name }) => !name.includes("scan."));
  if (!x || worst) axes.push({ name: "frequency", points: c.frequency.length });
  const most = sampling === "every" ? Infinity : SOLVES_AN_AXIS;
  const solves = axes.reduce((product, { points }) => product * Math.min(points, most), 1);
  const apertures = c.array.positions.length;
  return solves * apertures > MOST_UNASKED ? [apertures, most, ...axes.map(({ name }) => name)].join() : undefined;
}

export function awaitsConsent(job: JobKind, request: object = {}): boolean {
  const kind = UNASKED.includes(job) ? costlyKind(request) : undefined;
  return kind !== undefined && !allowed.has(kind);
}

export function consentTo(request: object = {}): void {
  const kind = costlyKind(request);
  if (kind) allowed.add(kind);
}
