/** A fitted ε over frequency, in the terms that a laboratory reports. They are the same in either time convention. */
import type { Convention } from "../../case/case.js";
import { VACUUM_PERMITTIVITY } from "../../physics/constants.js";
import type { Estimates, FitUnknown } from "./types.js";

export interface Trace {
  readonly value: Float64Array;
  /** One standard deviation. */
  readonly uncertainty: Float64Array;
}

export interface PermittivityCurves {
  /** ε′. */
  readonly real: Trace;
  /** ε″, positive for loss. */
  readonly loss: Trace;
  readonly lossTangent: Trace;
  /** ωε₀ε″, in S/m. */
  readonly conductivity: Trace;
}

export const isPermittivity = ({ path, complex }: FitUnknown): boolean => complex && /\.eps\s*$/i.test(path);

/** The errors of ε′ and ε″ are taken as independent, as those of noise and of a reference liquid are. */
export function permittivityCurves(
  { frequency, values, uncertainty }: Pick<Estimates, "values" | "uncertainty"> & { frequency: Float64Array },
  path: string,
  convention: Convention,
): PermittivityCurves {
  const sign = convention === "physics" ? 1 : -1;
  const part = (offset: number, factor: (point: number) => number): Trace => ({
    value: frequency.map((_, point) => factor(point) * values[path][2 * point + offset] + 0),
    uncertainty: frequency.map((_, point) => Math.abs(factor(point)) * uncertainty[path][2 * point + offset]),
  });
  const [real, loss] = [part(0, () => 1), part(1, () => sign)];
  const tangent = loss.value.map((value, point) => value / real.value[point]);
  const spread = tangent.map(
    (value, point) => Math.hypot(loss.uncertainty[point], value * real.uncertainty[point]) / real.value[point],
  );
  return {
    real,
    loss,
    lossTangent: { value: tangent, uncertainty: spread },
    conductivity: part(1, (point) => sign * 2 * Math.PI * frequency[point] * VACUUM_PERMITTIVITY),
  };
}
