/** From the paths that the user marks to the unknowns of a fit. */
import type { Case } from "../../case/case.js";
import { printable } from "../../case/fields.js";
import { InputError } from "../../case/input-error.js";
import { parameterOf, parameterPaths, type Parameter } from "../../case/parameters.js";
import { didYouMean, show } from "../../case/wording.js";
import { REFERENCE_PLANE } from "./types.js";

/** Counting a complex unknown twice. */
const MAX_REAL_UNKNOWNS = 16;

const ofGuide = (path: string) => path === "aspect" || path.startsWith("guide.");

/** Every path that a fit of this case can seek. */
export const fitPaths = (c: Case): string[] => [...parameterPaths(c).filter((path) => !ofGuide(path)), REFERENCE_PLANE];

/** The reference plane is no part of the case, so the model applies it. */
function planeParameter(path: string, distance: number): Parameter {
  const description = { path, key: REFERENCE_PLANE, label: "reference plane", quantity: "length" } as const;
  return { ...description, complex: false, get: () => [distance, 0], set() {} };
}

/** A fault names `field`, the option that gave the path. */
export function unknownOf(c: Case, path: string, field: string, referencePlane = 0): Parameter {
  if (/^reference[-_ ]?plane$/i.test(path.trim())) return planeParameter(path, referencePlane);
  if (!path.trim()) throw new InputError("a path is empty. Give one such as layers.0.eps or medium.eps.", { field });
  let parameter: Parameter;
  try {
    parameter = parameterOf(c, path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const plane = didYouMean(path, [REFERENCE_PLANE]);
    throw new InputError(`${printable(path)}: ${plane ? `not an unknown.${plane}` : error.reason}`, { field });
  }
  if (!ofGuide(parameter.key)) return parameter;
  throw new InputError(
    `${printable(path)}: the measurement is calibrated to the guide, so the guide cannot be fitted. ` +
      "Seek a value of a layer, the medium or the flange, or referencePlane.",
    { field },
  );
}

/** The keys of the real numbers that make up an unknown. */
export const partKeys = ({ key, complex }: Parameter): string[] => (complex ? [`${key}.re`, `${key}.im`] : [key]);

/** The loss tangent is another way to give Im ε. */
const claims = (parameter: Parameter) => partKeys(parameter).map((key) => key.replace(/lossTangent$/, "eps.im"));

/** Whether two unknowns set the same number. */
export const overlap = (a: Parameter, b: Parameter): boolean => claims(a).some((key) => claims(b).includes(key));

export function unknownsOf(c: Case, paths: readonly string[], referencePlane: number): Parameter[] {
  const field = "solve";
  if (paths.length === 0)
    throw new InputError("name at least one unknown, such as layers.0.eps or medium.eps.", { field });
  const unknowns: Parameter[] = [];
  for (const path of paths) {
    const unknown = unknownOf(c, path, field, referencePlane);
    const rival = unknowns.find((other) => overlap(other, unknown));
    if (rival?.key === unknown.key) throw new InputError(`${show(path)} is named twice. Name it once.`, { field });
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
