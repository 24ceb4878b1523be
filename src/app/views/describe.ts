/** Parts of a case in a few words. */
import type { Case, CaseFile, MaterialModel } from "../../case/case.js";
import { convert } from "../../case/convention.js";
import { parseCase } from "../../case/schema.js";
import { materialOf } from "../../case/schema/material.js";
import { formatComplex, formatLength, formatNumber } from "../../case/units.js";
import { liquidOf } from "../../physics/liquids.js";
import { isDispersive, materialAt } from "../../physics/material.js";
import { attempt } from "../attempt.js";

type Stack = Pick<Case, "layers" | "medium" | "convention">;

function describeMaterial(model: MaterialModel, { convention }: Stack): string {
  if (model.liquid) return liquidOf(model.liquid).name;
  if (model.solid) return model.solid;
  if (isDispersive(model)) return "a dispersive material";
  const eps = formatComplex(convert(materialAt(model, 1).eps, convention), 3);
  return eps === "1" ? "air" : `ε ${eps}`;
}

/** As "3 mm of ε 4, then metal". */
export function describeStack(stack: Stack): string {
  const { layers, medium } = stack;
  return [
    ...layers.map((layer) => `${formatLength(layer.thickness, 3)} of ${describeMaterial(layer, stack)}`),
    medium === "conductor" ? "metal" : describeMaterial(medium, stack),
  ].join(", then ");
}

/** The same for layers and a medium as they are written. */
export function describeLoad(load: Partial<CaseFile>): string | undefined {
  const { value: written } = attempt(() => parseCase({ ...load, guide: "WR-90" }));
  // Its complex values are still in its own convention.
  return (
    written &&
    describeStack({ layers: written.layers ?? [], medium: written.medium ?? materialOf({}), convention: "engineering" })
  );
}

/** Undefined for a perfect conductor. */
export function describeFlange({ flange, convention }: Case): string | undefined {
  switch (flange.kind) {
    case "constant":
      return flange.z.some(Boolean) ? `Z = ${formatComplex(convert(flange.z, convention), 3)}` : undefined;
    case "metal":
      return `metal of ${formatNumber(flange.conductivity, 3)} S/m`;
    case "coating":
      return `a coating of ${formatLength(flange.coating.thickness, 3)}`;
    case "corrugations":
      return `grooves ${formatLength(flange.depth, 3)} deep`;
    case "table":
      return "a table of Z";
  }
}
