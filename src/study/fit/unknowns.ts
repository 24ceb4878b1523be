/** From the paths that the user marks to the unknowns of a fit. */
import type { Case } from "../../case/case.js";
import { printable } from "../../case/fields.js";
import { attempt, InputError } from "../../case/input-error.js";
import { parameterOf, parameterPaths, type Parameter } from "../../case/parameters.js";
import { counted, didYouMean, show } from "../../case/wording.js";
import { indices } from "../../math/indices.js";
import { partKeys, setSame } from "../search/settings.js";
import { REFERENCE_PLANE } from "./types.js";

/** Counting a complex unknown twice. */
const MAX_REAL_UNKNOWNS = 16;

/** A case, with the one value that a fit may seek and that is no part of it. */
export type Scene = Case & { referencePlane?: number };

/** A value of one measurement's case, or of several. */
export interface Unknown extends Parameter {
  /** The measurements that share it, from 0. */
  readonly members: readonly number[];
}

const MEMBER = /^\s*(\d+)\s*:(.*)$/s;

export const ofProbe = (key: string): boolean => key === "aspect" || /^(guide|flange)\./.test(key);

export const sizesGuide = (key: string): boolean => key === "aspect" || /^guide\.(a|b|\w*diameter)$/i.test(key);

const steers = (path: string) => /(^|\.)scan\./.test(path);

/** Every path that a fit of this case can seek. */
export const fitPaths = (c: Case): string[] => [...parameterPaths(c).filter((path) => !steers(path)), REFERENCE_PLANE];

const PLANE: Omit<Parameter, "path"> = {
  key: REFERENCE_PLANE,
  label: "reference plane",
  quantity: "length",
  complex: false,
  get: (c: Scene) => [c.referencePlane ?? 0, 0],
  set: (c: Scene, [distance]) => void (c.referencePlane = distance),
};

/** The measurements that a path is meant for, and the path within their cases. */
export function splitPath(count: number, path: string, field: string): { members: number[]; inner: string } {
  const [, number, inner = path] = MEMBER.exec(path) ?? [];
  if (number === undefined) return { members: indices(count), inner };
  if (Number(number) >= 1 && Number(number) <= count) return { members: [Number(number) - 1], inner };
  const fault = `measurements count from 1, and this fit has ${counted(count, "measurement")}`;
  throw new InputError(`${printable(path)}: ${fault}.`, { field });
}

/** A fault names `field`, the option that gave the path. */
export function unknownOf(cases: readonly Case[], path: string, field: string): Unknown {
  const { members, inner } = splitPath(cases.length, path, field);
  if (!inner.trim()) throw new InputError("a path is empty. Give one such as layers.0.eps or medium.eps.", { field });
  const [parameter] = members.map((member) => {
    if (/^reference[-_ ]?plane$/i.test(inner.trim())) return PLANE;
    const { value, fault } = attempt(() => parameterOf(cases[member], inner));
    if (!fault) return value;
    const plane = didYouMean(inner, [REFERENCE_PLANE]);
    const reason = plane ? `not an unknown.${plane}` : fault.reason;
    const joint = `in measurement ${member + 1}, ${reason} For one measurement alone, write it as 1:${printable(inner)}.`;
    throw new InputError(`${printable(path)}: ${members.length > 1 ? joint : reason}`, { field });
  });
  const owner = members.length < cases.length ? ` in measurement ${members[0] + 1}` : "";
  return { ...parameter, path, label: parameter.label + owner, members };
}

/** The keys of an unknown's real parts, told apart by their measurements. */
export const partIds = (unknown: Unknown): string[] => partKeys(unknown).map((key) => `${unknown.members}:${key}`);

/** Whether two unknowns set the same number. */
export const overlap = (a: Unknown, b: Unknown): boolean =>
  a.members.some((member) => b.members.includes(member)) && setSame(a, b);

export function unknownsOf(cases: readonly Case[], paths: readonly string[]): Unknown[] {
  const field = "solve";
  if (paths.length === 0)
    throw new InputError("name at least one unknown, such as layers.0.eps or medium.eps.", { field });
  const unknowns: Unknown[] = [];
  for (const path of paths) {
    const unknown = unknownOf(cases, path, field);
    if (steers(unknown.key))
      throw new InputError(
        `${printable(path)}: the scan is how the array is driven, and no unknown. Give it in the case.`,
        { field },
      );
    const rival = unknowns.find((other) => overlap(other, unknown));
    if (rival && partIds(rival).join() === partIds(unknown).join())
      throw new InputError(`${show(path)} is named twice. Name it once.`, { field });
    if (rival) throw new InputError(`${show(rival.path)} and ${show(path)} set the same value. Keep one.`, { field });
    unknowns.push(unknown);
    if (unknowns.flatMap(partKeys).length > MAX_REAL_UNKNOWNS)
      throw new InputError(
        `the limit is ${MAX_REAL_UNKNOWNS} real unknowns, and a complex one counts twice. Fix some in the case.`,
        { field },
      );
  }
  return unknowns;
}
