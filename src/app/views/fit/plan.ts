/** From what is marked and typed to the settings of a fit. */
import type { Case } from "../../../case/case.js";
import type { InputError } from "../../../case/input-error.js";
import { sum } from "../../../math/statistics.js";
import { checkCurveUnknowns } from "../../../study/fit/checks.js";
import { FitSpace } from "../../../study/fit/space.js";
import { REFERENCE_PLANE } from "../../../study/fit/types.js";
import { overlap, type Unknown } from "../../../study/fit/unknowns.js";
import { readUncertainty } from "../../../study/fit/variations.js";
import { attempt } from "../../attempt.js";
import { readErrors, TEMPERATURE, type Fixed } from "./errors.js";
import type { Settings } from "./jobs.js";
import { frozen, partPaths, permittivityPaths, thicknessPairs, unknownAt, valuesOf } from "./paths.js";
import { view } from "./settings.js";
import { asQuantity } from "../../units.js";

export interface FitSetup {
  /** The cases, as the fit takes them. */
  readonly scenes: readonly Case[];
  /** What could be sought, and what is. */
  readonly candidates: readonly Unknown[];
  readonly marked: readonly Unknown[];
  /** The real numbers that the search moves, and that can be bounded. */
  readonly parts: readonly Unknown[];
  readonly pairs: readonly { readonly key: string; readonly label: string }[];
  readonly fixed: readonly Fixed[];
  /** Absent while nothing is marked, or something is wrong. */
  readonly settings?: Settings;
  readonly fault?: InputError;
}

/** Marks an unknown in place of any that sets the same value. */
export function mark({ marked }: FitSetup, unknown: Unknown): void {
  const rivals = marked.filter((other) => overlap(other, unknown));
  view.solve = [...view.solve.filter((path) => !rivals.some((rival) => rival.path === path)), unknown.path];
}

export function unmark({ path }: Unknown): void {
  view.solve = view.solve.filter((marked) => marked !== path);
}

/** Each case has its reference plane, and says whether standards calibrate its measurement, and how many real numbers one frequency tells. */
export function planFit(cases: readonly (Case & { referencePlane?: number; raw: boolean; told?: number })[]): FitSetup {
  const perFrequency = view.perFrequency || view.predicting;
  const scenes = perFrequency ? frozen(cases, view.solve) : cases;
  const planeless = ({ key, members }: Unknown) =>
    key === REFERENCE_PLANE && members.some((member) => cases[member].raw);
  const values = valuesOf(scenes).filter((value) => !planeless(value));
  const curves = perFrequency ? valuesOf(frozen(cases, permittivityPaths(cases))) : [];
  const candidates = [
    ...curves.filter(({ key, path }) => key.endsWith(".eps") && !values.some((value) => value.path === path)),
    ...values,
  ];
  const marked = [...new Set(view.solve)].flatMap((path) => values.find((value) => value.path === path) ?? []);

  const pairs = thicknessPairs(marked, values).map(([leader, follower]) => ({
    key: `${leader.path}+${follower.path}`,
    label: `${leader.label} + ${follower.label.replace("thickness of ", "")}`,
    follower,
  }));
  const tied = pairs.filter(({ key }) => view.sums[key]?.trim());
  const sought = [...marked, ...tied.map(({ follower }) => follower)];
  const parts = marked
    .filter(({ path }) => !tied.some(({ follower }) => follower.path === path))
    .flatMap(partPaths)
    .map((path) => unknownAt(scenes, path));
  const fixed = [
    ...(cases.some(({ raw }) => raw) ? [TEMPERATURE] : []),
    ...values.filter((value) => !sought.some((unknown) => overlap(unknown, value))),
  ];

  const { value: settings, fault } = attempt(() => {
    const errors = readErrors(view, fixed);
    if (marked.length === 0) return undefined;
    const bounds = (view.predicting ? [] : parts).flatMap(({ path }) => {
      const [lower, upper] = [0, 1].map((side) => view.bounds[path]?.[side].trim() || null);
      return (lower ?? upper) ? [[path, [lower, upper] as const] as const] : [];
    });
    const settings = {
      ...errors,
      solve: marked.map(({ path }) => path),
      bounds: Object.fromEntries(bounds),
      sums: Object.fromEntries(tied.map(({ key }) => [key, asQuantity(view.sums[key], "length")])),
    };
    const space = new FitSpace(scenes, settings);
    readUncertainty(scenes, space.unknowns, settings.uncertainty);
    if (perFrequency) checkCurveUnknowns(space, sum(cases.map(({ told = 2 }) => told)));
    return settings;
  });
  return { scenes, candidates, marked, parts, pairs, fixed, settings, fault };
}
