/**
 * The Galerkin equations of one basis. G holds the open side and all guide modes but the kept ones, which stay as
 * unknowns because their 1/(z − Z) may be infinite. With O their overlaps with the basis, and H their magnetic amplitudes:
 *
 *     G f − O H = 0        Oᵀf + (z − Z) H = 2α        β = Oᵀf − Z H − α
 */
import {
  abs,
  add,
  asComplex,
  complexAt,
  concatenated,
  mul,
  pack,
  scale,
  setComplex,
  sub,
  subtractMultiple,
  unpack,
  ZERO,
  type Complex,
} from "../../math/complex.js";
import { solveSystems } from "../../math/dense.js";
import { solveSymmetric } from "../../math/symmetric-solve.js";
import { isHighImpedance, writeModeEquation, FACTOR } from "../../physics/medium.js";
import { sameMode, type Mode } from "../../physics/modes.js";
import { SLOT, type PointBatch } from "../../physics/points.js";
import type { Backend } from "../backend.js";
import { checkpoint, type Control } from "../control.js";
import type { EdgeBasis, Quadrature, SummedMode } from "../cross-section.js";

/** A mode is kept when 1/(z − Z) is over this many times its usual size. */
const RESONANCE = 20;

/** own·F + mismatch·H = 2·drive·α. */
export type ModeEquation = Record<keyof typeof FACTOR, Complex>;

export interface KeptMode {
  readonly mode: Mode;
  readonly cutoff: number;
  readonly overlaps: Float64Array;
}

const factors = new Float64Array(6);

export function equationOf(mode: Mode, cutoff: number, point: PointBatch): ModeEquation {
  writeModeEquation(mode.kind, cutoff, point.data, 0, factors);
  const factor = (offset: number) => complexAt(factors, offset / 2);
  return { own: factor(FACTOR.own), mismatch: factor(FACTOR.mismatch), drive: factor(FACTOR.drive) };
}

/** α + β = F − Z H of one mode. At high impedance H lacks F/Z, which cancels F. */
export function electricAmplitude(amplitude: Complex, magnetic: Complex, { data }: PointBatch): Complex {
  const flange: Complex = [data[SLOT.flange], data[SLOT.flange + 1]];
  return sub(isHighImpedance(...flange) ? ZERO : amplitude, mul(flange, magnetic));
}

/** Where each port stands among the quadrature's modes. */
export const placesOf = ({ modes }: Quadrature, ports: readonly Mode[]): number[] =>
  ports.map((port) => modes.findIndex(({ mode }) => sameMode(mode, port)));

/** The places, among the quadrature's modes, of the ports and of any mode that resonates with the flange. */
function placesToKeep({ modes }: Quadrature, ports: readonly Mode[], point: PointBatch): number[] {
  const kMu = point.data[SLOT.k] * Math.hypot(point.data[SLOT.filling + 2], point.data[SLOT.filling + 3]);
  return [...modes.keys()].filter((place) => {
    const { mode, cutoff } = modes[place];
    const usual = mode.kind === "TE" ? kMu : cutoff;
    return (
      RESONANCE * abs(equationOf(mode, cutoff, point).mismatch) <= usual || ports.some((port) => sameMode(port, mode))
    );
  });
}

export function keptMode(basis: EdgeBasis, { mode, cutoff, share }: SummedMode): KeptMode {
  const root = Math.sqrt(share);
  return { mode, cutoff, overlaps: basis.overlaps(mode).map((overlap) => root * overlap) };
}

/** Σ real × complex. */
export function project(overlaps: Float64Array, coefficients: Float64Array, from = 0, to = overlaps.length): Complex {
  let re = 0;
  let im = 0;
  for (let at = from; at < to; at++) {
    re += overlaps[at] * coefficients[2 * at];
    im += overlaps[at] * coefficients[2 * at + 1];
  }
  return [re, im];
}

export interface GalerkinSolution {
  readonly kept: readonly Mode[];
  /** For each port sent in alone, and then each source: f, and then H of the kept modes. */
  readonly coefficients: readonly Float64Array[];
  /** [reflected port][incident port]. */
  readonly reflections: Float64Array;
}

export async function equationsOn(
  backend: Backend,
  basis: EdgeBasis,
  quadrature: Quadrature,
  ports: readonly Mode[],
  point: PointBatch,
  control: Control,
): Promise<Equations> {
  const places = placesToKeep(quadrature, ports, point);
  const g = await quadrature.assemble(backend, point, ["open", "guide"], places, { signal: control.signal });
  const kept = places.map((place) => keptMode(basis, quadrature.modes[place]));
  return { g, kept, ports, point };
}

export interface Equations {
  /** As the pairs j ≤ i. */
  readonly g: Float64Array;
  /** The ports are among them. */
  readonly kept: readonly KeptMode[];
  readonly ports: readonly Mode[];
  readonly point: PointBatch;
  /** Further right-hand sides of G f − O H, each with no wave sent in. */
  readonly sources?: readonly Float64Array[];
}

/** With f = G⁻¹(O H + source), the kept modes' equations give H: [kept mode][each port sent in, and then each source]. */
function magneticAmplitudes({ kept, ports, point }: Equations, fields: readonly Float64Array[]): Complex[][] {
  const order = kept.length;
  const width = fields.length + ports.length;
  const system = pack(
    kept.flatMap(({ mode, cutoff, overlaps }, row) => {
      const { own, mismatch, drive } = equationOf(mode, cutoff, point);
      const seen = fields.map((field) => mul(own, project(overlaps, field)));
      const size = 1 / (abs(seen[row]) + abs(mismatch));
      return [
        ...seen.slice(0, order).map((entry, column) => (column === row ? add(entry, mismatch) : entry)),
        ...ports.map((port) => (sameMode(port, mode) ? scale(drive, 2) : ZERO)),
        ...seen.slice(order).map((entry) => scale(entry, -1)),
      ].map((entry) => scale(entry, size));
    }),
  );
  solveSystems(system, order, width);
  return kept.map((_, row) => unpack(system.subarray(2 * (row * width + order), 2 * (row + 1) * width)));
}

export async function solveEquations(equations: Equations, control: Control): Promise<GalerkinSolution> {
  const { g, kept, ports, point, sources = [] } = equations;
  const unknowns = Math.floor(Math.sqrt(g.length));
  const columns = [...kept.map(({ overlaps }) => asComplex(overlaps)), ...sources];
  const fields = await solveSymmetric(g, columns, (fraction) => {
    control.onProgress?.(fraction);
    return checkpoint(control);
  });
  const magnetic = magneticAmplitudes(equations, fields);
  const amplitudes = [...ports, ...sources].map((_, column) => pack(magnetic.map((row) => row[column])));
  const coefficients = amplitudes.map((own, column) => {
    const field = column < ports.length ? new Float64Array(2 * unknowns) : fields[kept.length + column - ports.length];
    kept.forEach((_, mode) => subtractMultiple(field, scale(complexAt(own, mode), -1), fields[mode]));
    return concatenated([field, own]);
  });
  const reflections = new Float64Array(2 * ports.length ** 2);
  ports.forEach((port, i) => {
    const index = kept.findIndex(({ mode }) => sameMode(mode, port));
    coefficients.slice(0, ports.length).forEach((column, j) => {
      const electric = electricAmplitude(
        project(kept[index].overlaps, column),
        complexAt(column, unknowns + index),
        point,
      );
      setComplex(reflections, i * ports.length + j, sub(electric, [i === j ? 1 : 0, 0]));
    });
  });
  return { kept: kept.map(({ mode }) => mode), coefficients, reflections };
}
