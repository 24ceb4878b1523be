/** Fits and predictions as plain lists: what the library returns, and what JSON holds. */
import { unpack, type Complex } from "../math/complex.js";
import type {
  BudgetOf,
  Estimates,
  FitCurves,
  FitUnknown,
  FitValue,
  PackedCurveFit,
  PackedFit,
  PackedPrediction,
} from "../study/fit/types.js";
import type { ComparedEntry } from "../study/results.js";
import { listedEntries } from "./json-writer.js";

interface ListedCurves {
  readonly frequency: number[];
  /** Moved to the aperture. */
  readonly measured: Complex[];
  /** The fitted model. */
  readonly gamma: Complex[];
  /** The model's own error of Γ. */
  readonly error: number[];
  /** Of a pair with a two-port: each S parameter that was measured. */
  readonly entries?: ComparedEntry<Complex[]>[];
}

/** By path, and then by frequency. */
interface ListedEstimates {
  readonly values: Record<string, FitValue[]>;
  readonly uncertainty: Record<string, FitValue[]>;
  readonly budget: Record<string, BudgetOf<FitValue[]>>;
}

type Lists<Packed> = (Packed extends Estimates ? ListedEstimates : unknown) &
  (Packed extends FitCurves
    ? ListedCurves & { readonly measurements?: (ListedCurves & { readonly rms: number })[] }
    : { readonly frequency: number[]; readonly depth?: number[] });

export type Listed<Packed> = Omit<Packed, keyof Lists<Packed>> & Lists<Packed>;

export const isCurveFit = (result: PackedFit | PackedCurveFit): result is PackedCurveFit => !("alternatives" in result);

const listedCurves = ({ frequency, measured, gamma, error, entries }: FitCurves): ListedCurves => ({
  frequency: Array.from(frequency),
  measured: unpack(measured),
  gamma: unpack(gamma),
  error: Array.from(error),
  ...listedEntries({ entries }),
});

export function listedEstimates(result: Estimates & { unknowns: readonly FitUnknown[] }): ListedEstimates {
  const byPath = <Value>(valueOf: (path: string, listed: (curve: Float64Array) => FitValue[]) => Value) =>
    Object.fromEntries(
      result.unknowns.map(({ path, complex }) => [
        path,
        valueOf(path, complex ? unpack : (curve) => Array.from(curve)),
      ]),
    );
  return {
    values: byPath((path, listed) => listed(result.values[path])),
    uncertainty: byPath((path, listed) => listed(result.uncertainty[path])),
    budget: byPath((path, listed) =>
      Object.fromEntries(Object.entries(result.budget[path]).map(([name, curve]) => [name, listed(curve)])),
    ),
  };
}

export function listedFit(result: PackedFit | PackedCurveFit): Listed<PackedFit> | Listed<PackedCurveFit> {
  const measurements = result.measurements?.map((own) => ({ ...listedCurves(own), rms: own.rms }));
  const lists = { ...listedCurves(result), ...(measurements && { measurements }) };
  return isCurveFit(result)
    ? ({ ...result, ...lists, ...listedEstimates(result) } as Listed<PackedCurveFit>)
    : ({ ...result, ...lists } as Listed<PackedFit>);
}

export function listedPrediction({ depth, ...result }: PackedPrediction): Listed<PackedPrediction> {
  const frequency = Array.from(result.frequency);
  return { ...result, ...listedEstimates(result), frequency, ...(depth && { depth: Array.from(depth) }) };
}
