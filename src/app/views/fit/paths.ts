/** The values of one case or several, by their paths: `2:path` belongs to the second alone. */
import type { Case } from "../../../case/case.js";
import { centreFrequency } from "../../../case/problem.js";
import { frozenAt } from "../../../study/fit/frequency-plan.js";
import { fitPaths, overlap, unknownOf, type Unknown } from "../../../study/fit/unknowns.js";
import { partKeys } from "../../../study/search/settings.js";

const OWNER = /^(\d+):/;

/** 0 for a path that all share. */
export const ownerOf = (path: string): number => Number(OWNER.exec(path)?.[1] ?? 0);

export const unknownAt = (cases: readonly Case[], path: string): Unknown => unknownOf(cases, path, "solve");

/** Those that every case has, and then each one's own. */
export function valuesOf(cases: readonly Case[]): Unknown[] {
  const own = cases.map(fitPaths);
  const shared = own[0].filter((path) => own.every((paths) => paths.includes(path)));
  const alone = cases.length > 1 ? own.flatMap((paths, member) => paths.map((path) => `${member + 1}:${path}`)) : [];
  return [...shared, ...alone].map((path) => unknownAt(cases, path));
}

/** The paths of an unknown's real parts. */
export const partPaths = (unknown: Unknown): string[] =>
  partKeys(unknown).map((key) => (OWNER.exec(unknown.path)?.[0] ?? "") + key);

/** Per frequency, a liquid or a relaxation whose ε is sought is only the first guess for it. */
export function frozen(cases: readonly Case[], solve: readonly string[]): Case[] {
  const paths = solve.filter((path) => ownerOf(path) <= cases.length);
  return cases.map((c, member) => frozenAt(c, member, cases.length, paths, centreFrequency(c)));
}

export const permittivityPaths = (cases: readonly Case[]): string[] => [
  "medium.eps",
  ...cases.flatMap(({ layers }) => layers.map((_, layer) => `layers.${layer}.eps`)),
];

/** Each marked thickness with any other: the pairs whose sum may be known. The first of a pair leads. */
export function thicknessPairs(marked: readonly Unknown[], all: readonly Unknown[]): (readonly [Unknown, Unknown])[] {
  const isThickness = ({ key }: Unknown) => key.endsWith(".thickness");
  return marked.filter(isThickness).flatMap((leader, at, leaders) => {
    const later = (other: Unknown) => leaders.slice(at + 1).some(({ path }) => path === other.path);
    const free = (other: Unknown) => !leaders.some((one) => overlap(one, other));
    return all
      .filter((other) => isThickness(other) && (later(other) || free(other)))
      .map((other) => [leader, other] as const);
  });
}

/** A path, or a sum of paths, once one of `count` measurements is gone. It is none if it belonged to that one. */
export function renumbered(written: string, removed: number, count: number): string[] {
  const paths = written.split("+");
  if (paths.some((path) => ownerOf(path) === removed + 1)) return [];
  const prefix = (owner: number) => (count === 2 ? "" : `${owner > removed ? owner - 1 : owner}:`);
  return [paths.map((path) => path.replace(OWNER, () => prefix(ownerOf(path)))).join("+")];
}
