import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const RELEASES = readdirSync(import.meta.dirname).filter((name) => !/\.(ts|md)$|^\./.test(name));

export function filesOf(release: string) {
  const folder = join(import.meta.dirname, release);
  const text = (name) => readFileSync(join(folder, name), "utf8");
  return { folder, text, json: (name) => JSON.parse(text(name)) };
}

/** Estimates, counts and messages, which a better build may change. */
const FREE = /error|uncertainty|[sS]olves|noise|budget\.(?!\d+\.)|dominant|concerns|reliable|warnings|alternatives/;

/** How far a quantity moves for each unit by which Γ does, where |Γ| is 0.2 or more. Lengths are in metres. */
function gainOf(path) {
  if (/deg|dbi|Plane|peak(Theta|Phi)/.test(path)) return 300;
  if (/admittance|[dD]irectivity|Gain|medium\.eps/.test(path)) return 10;
  if (/depth/.test(path)) return 0.05;
  return /thickness/.test(path) ? 0.005 : 1;
}

/** A design's case has its lengths as text. */
const inMetres = (value) => (/^[\d.]+ mm$/.test(value) ? parseFloat(value) / 1000 : value);

/** Where `now` lacks something of `was`, or differs from it by more than an error of `tolerance` in Γ explains. */
export function breaches(was, now, tolerance: number, path = ""): string[] {
  const breach = [`${path}: was ${JSON.stringify(was)}, is ${JSON.stringify(now)}`];
  if (typeof was !== typeof now || Array.isArray(was) !== Array.isArray(now)) return breach;
  if (/warnings|alternatives|concerns\./.test(path)) return [];
  if (was instanceof Object) {
    if (now === null || (Array.isArray(was) && was.length !== now.length)) return breach;
    return Object.keys(was).flatMap((key) => breaches(was[key], now[key], tolerance, `${path}.${key}`));
  }
  if (FREE.test(path) || was === now) return [];
  const exact = /^\.case|[fF]requency|ka\b|\.theta|\.[xy]\./.test(path);
  const [before, after] = exact ? [was, now] : [was, now].map(inMetres);
  const allowed = exact ? 1e-12 * Math.abs(was) : tolerance * gainOf(path);
  return typeof before === "number" && Math.abs(before - after) <= allowed ? [] : breach;
}

/** Each of two converged answers may be off by the tolerance. The modal method is exact but for its quadrature. */
export const toleranceOf = (file) => (file.modes ? 1e-5 : 2 * (file.tolerance ?? 1e-3));
