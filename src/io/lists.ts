/** Packed results as plain lists: what the library returns, and what JSON holds. */
import { unpack, type Complex } from "../math/complex.js";
import type { BudgetOf, Estimates, FitUnknown, FitValue, PackedCurveFit, PackedFit } from "../study/fit/types.js";
import { aperturesOf, type PackedMap, type PackedSweep } from "../study/results.js";

/** The complex arrays. Every other packed array is real. */
interface ComplexLists {
  gamma: Complex[];
  measured: Complex[];
  admittance: Complex[];
  active: Complex[][];
  matrix: Complex[][][];
  coupling: Complex[][][];
}

/** The parts of a result that hold packed arrays of their own. */
const PARTS = ["x", "y", "entries", "measurements"] as const;

type ListedValue<Key, Value> = Key extends (typeof PARTS)[number]
  ? Listed<Value>
  : Value extends Float64Array
    ? Key extends keyof ComplexLists
      ? ComplexLists[Key]
      : number[]
    : Value;

/** A result with a plain list in place of each packed array. */
export type Listed<Packed> = Packed extends readonly (infer Item)[]
  ? Listed<Item>[]
  : { [Key in keyof Packed]: ListedValue<Key, Packed[Key]> };

/** How the packed array under `key` nests: the length of each list but the outermost. A complex value is a list of 2. */
export function shapeOf(result: object, key: string): number[] {
  const { x, y, modes } = result as Partial<PackedMap & PackedSweep>;
  const apertures = () => aperturesOf(result as PackedSweep);
  if (key === "matrix") return [modes!.length, modes!.length, 2];
  if (key === "coupling") return [apertures(), apertures(), 2];
  if (key === "active") return [apertures(), 2];
  const row = x && y ? [x.values.length] : [];
  return key === "gamma" || key === "measured" || key === "admittance" ? [...row, 2] : row;
}

function nested(values: Float64Array, shape: readonly number[]): unknown[] {
  if (shape.length === 0) return Array.from(values);
  if (shape.length === 1 && shape[0] === 2) return unpack(values);
  const size = shape.reduce((product, length) => product * length);
  const part = (at: number) => nested(values.subarray(at * size, (at + 1) * size), shape.slice(1));
  return Array.from({ length: values.length / size }, (_, at) => part(at));
}

/** One value of a result, as plain lists. */
export function listedValue(result: object, key: string, value: unknown): unknown {
  if (value instanceof Float64Array) return nested(value, shapeOf(result, key));
  if (!PARTS.some((part) => part === key)) return value;
  return Array.isArray(value) ? value.map(listed) : listed(value as object);
}

/** Keys whose value is undefined are left out. */
export function listed<Packed extends object>(result: Packed): Listed<Packed> {
  const given = Object.entries(result).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, listedValue(result, key, value)])) as Listed<Packed>;
}

/** By path, and then by frequency. */
interface ListedEstimates {
  readonly values: Record<string, FitValue[]>;
  readonly uncertainty: Record<string, FitValue[]>;
  readonly budget: Record<string, BudgetOf<FitValue[]>>;
}

export type ListedCurves<Packed> = Omit<Listed<Packed>, keyof ListedEstimates> & ListedEstimates;

/** A fit per frequency, or a prediction. Its curves are real or complex as their unknowns are. */
export function listedCurves<Packed extends Estimates & { unknowns: readonly FitUnknown[] }>(
  result: Packed,
): ListedCurves<Packed> {
  const estimates: ListedEstimates = { values: {}, uncertainty: {}, budget: {} };
  for (const { path, complex } of result.unknowns) {
    const list = (curve: Float64Array) => (complex ? unpack(curve) : Array.from(curve));
    const parts = Object.entries(result.budget[path]);
    estimates.values[path] = list(result.values[path]);
    estimates.uncertainty[path] = list(result.uncertainty[path]);
    estimates.budget[path] = Object.fromEntries(parts.map(([name, curve]) => [name, list(curve)]));
  }
  return { ...listed(result), ...estimates };
}

export const isCurveFit = (result: PackedFit | PackedCurveFit): result is PackedCurveFit => !("alternatives" in result);

export const listedFit = (result: PackedFit | PackedCurveFit) =>
  isCurveFit(result) ? listedCurves(result) : listed(result);
