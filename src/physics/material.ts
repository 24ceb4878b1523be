/** Materials as functions of frequency, for e^{+jωt}. */
import { add, type Complex } from "../math/complex.js";
import { liquidPermittivity, type LiquidState } from "./liquids.js";
import { AIR, type Material } from "./points.js";
import { conductionLoss, relaxation, relaxationAt, relaxationsAt, type Relaxations } from "./relaxation.js";
import { interpolateRows } from "./table.js";

export interface Debye {
  epsStatic: number;
  epsInfinity: number;
  relaxationTime: number;
}

/** The rows rise in frequency. */
export interface MaterialTable {
  frequency: number[];
  eps?: Complex[];
  mu?: Complex[];
}

/** ε = eps·(1 − j·lossTangent) − jσ/(ωε₀). At most one of the optional models stands in for `eps`. */
export interface MaterialModel {
  eps: Complex;
  mu: Complex;
  lossTangent: number;
  conductivity: number;
  debye?: Debye;
  coleCole?: Debye & { alpha: number };
  relaxations?: Relaxations;
  liquid?: LiquidState;
  table?: MaterialTable;
  /** The name of the common solid that gave `eps` and `lossTangent`. */
  solid?: string;
}

export const AIR_MODEL: MaterialModel = { ...AIR, lossTangent: 0, conductivity: 0 };

export interface LayerModel extends MaterialModel {
  thickness: number;
  /** In ohms per square. It stands for a conductivity of 1/(sheetResistance × thickness). */
  sheetResistance?: number;
}

const conductivityOf = ({ conductivity, sheetResistance, thickness }: MaterialModel & Partial<LayerModel>) =>
  sheetResistance ? 1 / (sheetResistance * thickness!) : conductivity;

/** Whether ε or μ changes with frequency. */
export const isDispersive = ({ conductivity, debye, coleCole, relaxations, liquid, table }: MaterialModel): boolean =>
  Boolean(conductivity || debye || coleCole || relaxations || liquid || table);

/** A measured row may show a little gain, which is noise. */
const tabulated = ({ frequency: rows }: MaterialTable, column: Complex[], frequency: number) =>
  interpolateRows(rows, (row) => [column[row][0], Math.min(0, column[row][1])], frequency);

const singleRelaxation = ({ epsStatic, epsInfinity, relaxationTime }: Debye, alpha: number, frequency: number) =>
  add([epsInfinity, 0], relaxationAt(relaxation(epsStatic - epsInfinity, relaxationTime, alpha), frequency));

function permittivity({ eps, debye, coleCole, relaxations, liquid, table }: MaterialModel, frequency: number): Complex {
  if (debye) return singleRelaxation(debye, 0, frequency);
  if (coleCole) return singleRelaxation(coleCole, coleCole.alpha, frequency);
  if (relaxations) return relaxationsAt(relaxations, frequency);
  if (liquid) return liquidPermittivity(liquid, frequency);
  return table?.eps ? tabulated(table, table.eps, frequency) : eps;
}

/** Writes Re ε, Im ε, Re μ, Im μ from `at` on. A sweep calls it for every point, so constants allocate nothing. */
export function writeMaterial(model: MaterialModel, frequency: number, out: Float64Array, at: number): void {
  const { lossTangent, table } = model;
  const eps = permittivity(model, frequency);
  const mu = table?.mu ? tabulated(table, table.mu, frequency) : model.mu;
  out[at] = eps[0] + eps[1] * lossTangent;
  out[at + 1] = eps[1] - eps[0] * lossTangent - conductionLoss(conductivityOf(model), frequency);
  out[at + 2] = mu[0];
  out[at + 3] = mu[1];
}

const scratch = new Float64Array(4);

export function materialAt(model: MaterialModel, frequency: number): Material {
  writeMaterial(model, frequency, scratch, 0);
  return { eps: [scratch[0], scratch[1]], mu: [scratch[2], scratch[3]] };
}
