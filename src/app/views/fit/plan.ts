/** From what is marked and typed to the settings of a fit. */
import type { Case } from "../../../case/case.js";
import { InputError } from "../../../case/input-error.js";
import { parseNumber } from "../../../case/units.js";
import { checkCurveUnknowns, checkNoise } from "../../../study/fit/checks.js";
import { Space } from "../../../study/fit/space.js";
import { fitPaths, overlap, partKeys, unknownOf, type Scene, type Unknown } from "../../../study/fit/unknowns.js";
import type { FitRequest } from "./jobs.js";
import { view } from "./settings.js";

export const unknownAt = (c: Case, path: string): Unknown => unknownOf([c], path, "solve");

/** The marked unknowns that the case has. */
export function markedUnknowns(c: Case): Unknown[] {
  const paths = fitPaths(c);
  return [...new Set(view.solve)].filter((path) => paths.includes(path)).map((path) => unknownAt(c, path));
}

/** Marks an unknown in place of any that sets the same value. */
export function mark(c: Case, path: string): void {
  const rivals = markedUnknowns(c).filter((other) => overlap(other, unknownAt(c, path)));
  view.solve = [...view.solve.filter((marked) => !rivals.some((rival) => rival.path === marked)), path];
}

export function unmark(path: string): void {
  view.solve = view.solve.filter((marked) => marked !== path);
}

export interface Plan {
  /** Absent while nothing is marked, or something is wrong. */
  readonly settings?: FitRequest["settings"];
  readonly fault?: InputError;
}

export function planFit(c: Case, referencePlane: number): Plan {
  const unknowns = markedUnknowns(c);
  if (unknowns.length === 0) return {};
  const end = (key: string, side: number) => view.bounds[key]?.[side].trim() || null;
  const keys = unknowns.flatMap(partKeys).filter((key) => end(key, 0) ?? end(key, 1));
  try {
    const settings = {
      solve: unknowns.map(({ path }) => path),
      bounds: Object.fromEntries(keys.map((key) => [key, [end(key, 0), end(key, 1)] as const])),
      noise: view.noise.trim() ? parseNumber(view.noise, "noise") : undefined,
    };
    checkNoise(settings.noise);
    const space = new Space([{ ...c, referencePlane } as Scene], settings);
    if (view.perFrequency) checkCurveUnknowns(space);
    return { settings: { ...settings, referencePlane } };
  } catch (fault) {
    if (fault instanceof InputError) return { fault };
    throw fault;
  }
}
