/** What makes a material, a layer or a flange physical. Values are for e^{+jωt}; messages use the case's convention. */
import { abs, conj, type Complex } from "../../math/complex.js";
import type { LayerModel, MaterialModel } from "../../physics/material.js";
import type { Case, Convention } from "../case.js";
import { convert } from "../convention.js";
import { InputError } from "../input-error.js";
import { exceeds, LIMITS } from "../limits.js";
import { formatComplex, formatLength, formatNumber } from "../units.js";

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

function checkConstant(value: Complex, field: string, convention: Convention): void {
  const refuse = (reason: string) => {
    throw new InputError(`${formatComplex(convert(value, convention))} ${reason}`, { field });
  };
  if (!(value[0] >= LEAST))
    refuse(`is not allowed: the real part must be positive, at least ${formatNumber(LEAST)}. That of air is 1.`);
  if (exceeds(abs(value), GREATEST))
    refuse(`is too large: the limit is ${formatNumber(GREATEST)}. The value is relative to that of free space.`);
  if (value[1] > 0) {
    const { rule, other } = LOSS_SIGN[convention];
    const lossy = formatComplex(convert(conj(value), convention));
    refuse(
      `means gain, not loss. In the ${convention} convention, ${rule}: ` +
        `write "${lossy}", or set "convention": "${other}".`,
    );
  }
}

function checkMaterial(material: MaterialModel, field: string, convention: Convention): void {
  checkConstant(material.eps, `${field}.eps`, convention);
  checkConstant(material.mu, `${field}.mu`, convention);
  for (const key of ["lossTangent", "conductivity"] as const) {
    if (material[key] < 0)
      throw new InputError(`${formatNumber(material[key])} means gain. Give 0 or more, in either convention.`, {
        field: `${field}.${key}`,
      });
    checkBetween(material[key], 0, GREATEST, `${field}.${key}`);
  }
  if (!material.debye) return;
  const { epsStatic, epsInfinity, relaxationTime } = material.debye;
  checkBetween(epsInfinity, LEAST, GREATEST, `${field}.debye.epsInfinity`);
  if (epsStatic < epsInfinity)
    throw new InputError("it is under epsInfinity, which means gain. Give at least epsInfinity, or swap the two.", {
      field: `${field}.debye.epsStatic`,
    });
  checkBetween(epsStatic, LEAST, GREATEST, `${field}.debye.epsStatic`);
  if (!(relaxationTime >= 0 && relaxationTime <= 1))
    throw new InputError(`${formatNumber(relaxationTime)} s is not from 0 to 1 s. Give the unit, as in "8.3 ps".`, {
      field: `${field}.debye.relaxationTime`,
    });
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
      if (flange.frequency[0] < 0)
        throw new InputError('a frequency is negative. Give one such as "10 GHz".', { field: "flange.table" });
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
