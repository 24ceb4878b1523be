/** What makes a material, a layer or a flange physical. Values are for e^{+jωt}; messages use the case's convention. */
import { abs, conj, type Complex } from "../../math/complex.js";
import { liquidOf, liquidPermittivity, ROOM_TEMPERATURE, type LiquidState } from "../../physics/liquids.js";
import type { Debye, LayerModel, MaterialModel, MaterialTable } from "../../physics/material.js";
import type { Relaxations } from "../../physics/relaxation.js";
import type { Case, Convention } from "../case.js";
import { convert } from "../convention.js";
import { InputError } from "../input-error.js";
import { exceeds, LIMITS } from "../limits.js";
import { SHEET_THICKNESS } from "../schema/material.js";
import {
  formatComplex,
  formatFrequency,
  formatLength,
  formatNumber,
  formatTemperature,
  ZERO_CELSIUS,
} from "../units.js";

const [LEAST, GREATEST] = LIMITS.material;

const LOSS_SIGN = {
  engineering: { rule: "e^{+jωt}, loss has a negative imaginary part", other: "physics" },
  physics: { rule: "e^{−iωt}, loss has a positive imaginary part", other: "engineering" },
};

function checkBetween(value: number, least: number, most: number, field: string): void {
  if (value >= least && value <= most) return;
  const range = `${formatNumber(least)} to ${formatNumber(most)}`;
  throw new InputError(`${formatNumber(value)} is out of range. Give a value from ${range}.`, { field });
}

const FOR_A_METAL = 'For a metal, give its conductivity in place of eps, or end the stack with "medium": "conductor".';

/** What is wrong with a value of ε or μ, if anything is. */
function constantFault(value: Complex, convention: Convention): string | undefined {
  const fault = (reason: string) => `${formatComplex(convert(value, convention))} ${reason}`;
  if (!(value[0] >= LEAST))
    return fault(`is not allowed: the real part must be positive, at least ${formatNumber(LEAST)}. That of air is 1.`);
  if (exceeds(abs(value), GREATEST))
    return fault(`is too large: the limit is ${formatNumber(GREATEST)}. The value is relative to that of free space.`);
  if (value[1] <= 0) return undefined;
  const { rule, other } = LOSS_SIGN[convention];
  const lossy = formatComplex(convert(conj(value), convention));
  return fault(
    `means gain, not loss. In the ${convention} convention, ${rule}: write "${lossy}", or set "convention": "${other}".`,
  );
}

function checkTime(relaxationTime: number, owner: string): void {
  if (relaxationTime >= 0 && relaxationTime <= 1) return;
  throw new InputError(`${formatNumber(relaxationTime)} s is not from 0 to 1 s. Give the unit, as in "8.3 ps".`, {
    field: `${owner}.relaxationTime`,
  });
}

function checkDebye({ epsStatic, epsInfinity, relaxationTime }: Debye, field: string): void {
  checkBetween(epsInfinity, LEAST, GREATEST, `${field}.epsInfinity`);
  if (epsStatic < epsInfinity)
    throw new InputError("it is under epsInfinity, which means gain. Give at least epsInfinity, or swap the two.", {
      field: `${field}.epsStatic`,
    });
  checkBetween(epsStatic, LEAST, GREATEST, `${field}.epsStatic`);
  checkTime(relaxationTime, field);
}

function checkRelaxations({ epsInfinity, terms }: Relaxations, field: string): void {
  checkBetween(epsInfinity, LEAST, GREATEST, `${field}.epsInfinity`);
  terms.forEach(({ delta, relaxationTime, alpha, beta }, index) => {
    const term = `${field}.terms.${index}`;
    checkBetween(delta, 0, GREATEST, `${term}.delta`);
    checkTime(relaxationTime, term);
    checkBetween(alpha, 0, 1, `${term}.alpha`);
    checkBetween(beta, 0, 1, `${term}.beta`);
  });
}

/** In hertz. A liquid's model that is extrapolated too far has gain at one of these. */
const GAIN_CHECKS = [1e6, 1e9, 1e10, 1e11];

function checkLiquid(state: LiquidState, field: string): void {
  const { name, temperature = ROOM_TEMPERATURE } = state;
  const [coldest, hottest] = LIMITS.temperature;
  const refuse = (reason: string) => {
    throw new InputError(`${formatTemperature(temperature)} ${reason}`, { field: `${field}.temperature` });
  };
  const allowed = (celsius: number) => celsius >= coldest && celsius <= hottest;
  if (!allowed(temperature)) {
    const kelvins = allowed(temperature - ZERO_CELSIUS) ? ` Did you mean "${formatNumber(temperature)} K"?` : "";
    refuse(`is out of range. Give ${coldest} to ${hottest}: a bare number is in °C.${kelvins}`);
  }
  for (const key of ["concentration", "salinity"] as const)
    checkBetween(state[key] ?? 0, 0, LIMITS[key], `${field}.${key}`);
  const physical = ([re, im]: Complex) => re >= 1 && im <= 0;
  if (!GAIN_CHECKS.every((frequency) => physical(liquidPermittivity(state, frequency))))
    refuse(
      `is so far out that the model of ${name} fails. It holds from ${liquidOf(state).temperatures?.join(" to ")} °C.`,
    );
}

/** Gain up to this share of a measured value is noise, if some other row is lossy. */
const NOISE = 0.05;

function checkTable(table: MaterialTable, field: string, convention: Convention): void {
  for (const key of ["eps", "mu"] as const) {
    const column = table[key] ?? [];
    const noise = column.some(([, im]) => im < 0) ? NOISE : 0;
    column.forEach((value, row) => {
      const fault = constantFault(value[1] > 0 && value[1] <= noise * abs(value) ? conj(value) : value, convention);
      if (fault) throw new InputError(`at ${formatFrequency(table.frequency[row])}, ${key} = ${fault}`, { field });
    });
  }
}

export function checkMaterial(material: MaterialModel, field: string, convention: Convention): void {
  for (const key of ["eps", "mu"] as const) {
    const fault = constantFault(material[key], convention);
    if (!fault) continue;
    throw new InputError(key === "eps" && material.eps[0] < 0 ? `${fault} ${FOR_A_METAL}` : fault, {
      field: `${field}.${key}`,
    });
  }
  for (const key of ["lossTangent", "conductivity"] as const) {
    if (material[key] < 0)
      throw new InputError(`${formatNumber(material[key])} means gain. Give 0 or more, in either convention.`, {
        field: `${field}.${key}`,
      });
    checkBetween(material[key], 0, GREATEST, `${field}.${key}`);
  }
  const { debye, coleCole, relaxations, liquid, table } = material;
  if (debye) checkDebye(debye, `${field}.debye`);
  if (coleCole) {
    checkDebye(coleCole, `${field}.coleCole`);
    checkBetween(coleCole.alpha, 0, 1, `${field}.coleCole.alpha`);
  }
  if (relaxations) checkRelaxations(relaxations, `${field}.relaxations`);
  if (liquid) checkLiquid(liquid, field);
  if (table) checkTable(table, `${field}.table`, convention);
}

function checkDepth(c: Case, depth: number, field: string): void {
  if (depth < 0) throw new InputError(`${formatLength(depth)} is negative. Give a length such as "3 mm".`, { field });
  const most = LIMITS.thickness * c.guide.a;
  if (exceeds(depth, most))
    throw new InputError(`${formatLength(depth)} is past the limit for this guide, ${formatLength(most)}.`, { field });
}

function checkLayer(c: Case, layer: LayerModel, field: string): void {
  checkDepth(c, layer.thickness, `${field}.thickness`);
  checkMaterial(layer, field, c.convention);
  if (layer.sheetResistance === undefined) return;
  checkBetween(layer.sheetResistance, ...LIMITS.sheetResistance, `${field}.sheetResistance`);
  if (!exceeds(SHEET_THICKNESS / 10, layer.thickness)) return;
  throw new InputError("a film is at least 0.1 nm thick. Leave thickness out for an ideal sheet.", {
    field: `${field}.thickness`,
  });
}

function checkImpedance(z: Complex, field: string, convention: Convention): void {
  const refuse = (reason: string) => {
    throw new InputError(`${formatComplex(convert(z, convention))} ${reason}`, { field });
  };
  if (z[0] < 0) refuse("has a negative real part, so the flange would supply power. A passive flange has Re z ≥ 0.");
  if (exceeds(abs(z), LIMITS.impedance))
    refuse(`is too large: |z| is at most ${formatNumber(LIMITS.impedance)}. z is in units of free space's 376.73 Ω.`);
}

export function checkFlange(c: Case): void {
  const { flange, convention } = c;
  switch (flange.kind) {
    case "constant":
      return checkImpedance(flange.z, "flange.z", convention);
    case "metal":
      if (flange.conductivity >= 1 && flange.conductivity < Infinity) return;
      throw new InputError(
        `${formatNumber(flange.conductivity)} S/m is not a conductor. Give 1 or more: copper has 5.8e7.`,
        { field: "flange.conductivity" },
      );
    case "coating":
      return checkLayer(c, flange.coating, "flange.coating");
    case "corrugations":
      checkDepth(c, flange.depth, "flange.corrugations.depth");
      return checkBetween(flange.grooveFraction, 0, 1, "flange.corrugations.grooveFraction");
    case "table":
      return flange.z.forEach((z) => checkImpedance(z, "flange.table", convention));
  }
}

export function checkMaterials(c: Case): void {
  checkMaterial(c.guide.filling, "guide", c.convention);
  c.layers.forEach((layer, index) => checkLayer(c, layer, `layers.${index}`));
  if (c.medium !== "conductor") return checkMaterial(c.medium, "medium", c.convention);
  if (c.layers.some(({ thickness }) => thickness > 0)) return;
  const reason = "a conductor right on the flange only shorts the guide.";
  if (c.layers.length > 0) throw new InputError(`${reason} Give a thickness above 0.`, { field: "layers.0.thickness" });
  throw new InputError(`${reason} Put a layer before it: "layers": [{"thickness": "3 mm"}].`, { field: "medium" });
}
