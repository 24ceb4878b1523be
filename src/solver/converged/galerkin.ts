/**
 * The Galerkin equations of one basis. G holds the open side and all guide modes but the kept ones, which stay as
 * unknowns because their 1/(z − Z) may be infinite. With O their overlaps with the basis, and H their magnetic amplitudes:
 *
 *     G f − O H = 0        Oᵀf + (z − Z) H = 2α        β = Oᵀf − Z H − α
 */
import { abs, complexAt, mul, scale, setComplex, sub, ZERO, type Complex } from "../../math/complex.js";
import { solveSystem } from "../../math/dense.js";
import { FACTOR, isHighImpedance, writeModeEquation } from "../../physics/medium.js";
import { cutoffWavenumber, modeAmplitudes, modeExists, sameMode, type Mode } from "../../physics/modes.js";
import { SLOT, type PointBatch } from "../../physics/points.js";
import type { AxisSpectra } from "../../physics/spectra.js";
import { OMIT_PARALLEL, OMIT_PERPENDICULAR, type AxisTable, type Backend, type Numbers } from "../backend.js";
import { checkpoint, type Control } from "../control.js";
import { pairIndex, type GuideAxis } from "./axis-tables.js";
import { slopeCount, valueCount } from "./edge-basis.js";
import { unknownCount, type ApertureBasis } from "./resolution.js";

export interface Discretisation {
  readonly basis: ApertureBasis;
  readonly open: { readonly x: AxisTable; readonly y: AxisTable };
  readonly guide: { readonly x: GuideAxis; readonly y: GuideAxis };
}

/** A mode is kept when 1/(z − Z) is over this many times its usual size. */
const RESONANCE = 20;

/** own·F + mismatch·H = 2·drive·α. */
export type ModeEquation = Record<keyof typeof FACTOR, Complex>;

interface KeptMode extends ModeEquation {
  readonly mode: Mode;
  readonly overlaps: Float64Array;
}

const factors = new Float64Array(6);

export function equationOf(mode: Mode, height: number, point: PointBatch): ModeEquation {
  writeModeEquation(mode.kind, cutoffWavenumber(mode, height), point.data, 0, factors);
  const factor = (offset: number) => complexAt(factors, offset / 2);
  return { own: factor(FACTOR.own), mismatch: factor(FACTOR.mismatch), drive: factor(FACTOR.drive) };
}

/** α + β = F − Z H of one mode. At high impedance H lacks F/Z, which cancels F. */
export function electricAmplitude(amplitude: Complex, magnetic: Complex, { data }: PointBatch): Complex {
  const flange: Complex = [data[SLOT.flange], data[SLOT.flange + 1]];
  return sub(isHighImpedance(...flange) ? ZERO : amplitude, mul(flange, magnetic));
}

/** Each unknown's x factor × y factor, with F_x's unknowns weighted by `field.x` and F_y's by `field.y`. */
export function tensorProduct(
  basis: ApertureBasis,
  x: AxisSpectra,
  y: AxisSpectra,
  field: { x: number; y: number },
): Float64Array {
  const products = new Float64Array(unknownCount(basis));
  let at = 0;
  for (let i = 0; i < slopeCount(basis.x); i++) {
    for (let j = 0; j < valueCount(basis.y); j++) products[at++] = field.x * x.slopes[i] * y.values[j];
  }
  for (let i = 0; i < valueCount(basis.x); i++) {
    for (let j = 0; j < slopeCount(basis.y); j++) products[at++] = field.y * x.values[i] * y.slopes[j];
  }
  return products;
}

function keepModes({ basis, guide }: Discretisation, ports: readonly Mode[], point: PointBatch) {
  const height = basis.y.side;
  const columns = guide.y.table.kappa2.length / 2;
  const omitted = new Uint8Array((guide.x.table.kappa2.length / 2) * columns);
  const kMu = point.data[SLOT.k] * Math.hypot(point.data[SLOT.filling + 2], point.data[SLOT.filling + 3]);
  const kept: KeptMode[] = [];
  guide.x.lattice.forEach((x, row) => {
    guide.y.lattice.forEach((y, column) => {
      for (const kind of ["TE", "TM"] as const) {
        const mode = { kind, m: x.index, n: y.index };
        if (modeExists(mode)) {
          const equation = equationOf(mode, height, point);
          const usual = kind === "TE" ? kMu : cutoffWavenumber(mode, height);
          if (RESONANCE * abs(equation.mismatch) > usual && !ports.some((port) => sameMode(port, mode))) continue;
          // Under the window the sum holds only a share of the mode.
          const root = Math.sqrt(x.share * y.share);
          const field = modeAmplitudes(mode, height);
          kept.push({
            mode,
            ...equation,
            overlaps: tensorProduct(basis, x, y, { x: root * field.x, y: root * field.y }),
          });
        }
        omitted[row * columns + column] |= kind === "TE" ? OMIT_PERPENDICULAR : OMIT_PARALLEL;
      }
    });
  });
  return { kept, omitted };
}

/** Spreads the blocks over G, scaled to a unit diagonal, and returns each unknown's scale. */
function writeG({ basis, open }: Discretisation, blocks: Numbers, system: Float64Array, width: number): Float64Array {
  const shapes = [
    [slopeCount(basis.x), valueCount(basis.y)],
    [valueCount(basis.x), slopeCount(basis.y)],
  ];
  const unknowns = shapes.flatMap(([xs, ys], component) =>
    Array.from({ length: xs * ys }, (_, at) => ({ component, i: Math.floor(at / ys), j: at % ys })),
  );
  const place = (block: number, xPair: number) => 2 * (block * open.x.pairs + xPair) * open.y.pairs;
  const scales = Float64Array.from(unknowns, ({ component, i, j }) => {
    const at = place(2 * component, pairIndex(i, i)) + 2 * pairIndex(j, j);
    return 1 / Math.sqrt(Math.hypot(blocks[at], blocks[at + 1]));
  });
  for (let row = 0; row < unknowns.length; row++) {
    const { component, i, j } = unknowns[row];
    for (let other = 0, column = 0; other < 2; other++) {
      const [xs, ys] = shapes[other];
      for (let x = 0; x < xs; x++) {
        const start = place(component + other, pairIndex(i, x));
        for (let y = 0; y < ys; y++, column++) {
          const from = start + 2 * pairIndex(j, y);
          const factor = scales[row] * scales[column];
          system[2 * (row * width + column)] = factor * blocks[from];
          system[2 * (row * width + column) + 1] = factor * blocks[from + 1];
        }
      }
    }
  }
  return scales;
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
  readonly basis: ApertureBasis;
  readonly kept: readonly Mode[];
  /** For each port sent in alone: f, and then H of the kept modes. */
  readonly coefficients: readonly Float64Array[];
  /** [reflected port][incident port]. */
  readonly reflections: Float64Array;
}

export async function solveGalerkin(
  backend: Backend,
  discretisation: Discretisation,
  ports: readonly Mode[],
  point: PointBatch,
  control: Control,
): Promise<GalerkinSolution> {
  const { basis, open, guide } = discretisation;
  const { kept, omitted } = keepModes(discretisation, ports, point);
  const blocks = await backend.separableBlocks(
    { open, guide: { x: guide.x.table, y: guide.y.table }, omitted },
    point,
    { signal: control.signal },
  );

  const unknowns = unknownCount(basis);
  const order = unknowns + kept.length;
  const width = order + ports.length;
  const system = new Float64Array(2 * order * width);
  const scales = writeG(discretisation, blocks, system, width);
  kept.forEach(({ mode, overlaps, own, mismatch, drive }, index) => {
    const row = unknowns + index;
    const size = 1 / (abs(own) + abs(mismatch));
    for (let at = 0; at < unknowns; at++) {
      system[2 * (at * width + row)] = -overlaps[at] * scales[at];
      setComplex(system, row * width + at, scale(own, size * overlaps[at] * scales[at]));
    }
    setComplex(system, row * width + row, scale(mismatch, size));
    const port = ports.findIndex((other) => sameMode(other, mode));
    if (port >= 0) setComplex(system, row * width + order + port, scale(drive, 2 * size));
  });
  await solveSystem(system, order, width, (fraction) => {
    control.onProgress?.(fraction);
    return checkpoint(control);
  });

  const coefficients = ports.map((_, port) => {
    const column = new Float64Array(2 * order);
    for (let row = 0; row < order; row++) {
      setComplex(column, row, scale(complexAt(system, row * width + order + port), row < unknowns ? scales[row] : 1));
    }
    return column;
  });
  const reflections = new Float64Array(2 * ports.length ** 2);
  ports.forEach((port, i) => {
    const index = kept.findIndex(({ mode }) => sameMode(mode, port));
    coefficients.forEach((column, j) => {
      const electric = electricAmplitude(
        project(kept[index].overlaps, column),
        complexAt(column, unknowns + index),
        point,
      );
      setComplex(reflections, i * ports.length + j, sub(electric, [i === j ? 1 : 0, 0]));
    });
  });
  return { basis, kept: kept.map(({ mode }) => mode), coefficients, reflections };
}
