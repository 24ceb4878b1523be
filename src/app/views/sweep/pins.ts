import type { Case, MaterialModel } from "../../../case/case.js";
import { convert } from "../../../case/convention.js";
import { describeSize } from "../../../case/guide.js";
import { centreFrequency } from "../../../case/problem.js";
import { formatComplex, formatLength, formatNumber } from "../../../case/units.js";
import type { Complex } from "../../../math/complex.js";
import { materialAt } from "../../../physics/material.js";
import { modeName } from "../../../physics/modes.js";
import { counted } from "../../format.js";

export const PIN_COLOURS = ["trace-4", "trace-7", "trace-6", "trace-3", "trace-5", "trace-2", "trace-1", "muted"];

export const methodName = ({ method }: Case): string =>
  method.kind === "modal" ? `Modal, ${counted(method.modes.length, "mode")}` : "Converged";

/** A short phrase for each part of a case. */
function phrases(c: Case): string[] {
  const { guide, flange, layers, medium, incident } = c;
  const complex = (value: Complex) => formatComplex(convert(value, c.convention), 3);
  const length = (value: number) => formatLength(value, 3);
  const material = (model: MaterialModel) => {
    const { eps, mu } = materialAt(model, centreFrequency(c));
    return `ε ${complex(eps)}${complex(mu) === "1" ? "" : `, μ ${complex(mu)}`}`;
  };
  const surface = () => {
    if (flange.kind === "constant") return `Z ${complex(flange.z)}`;
    if (flange.kind === "metal") return `flange ${formatNumber(flange.conductivity, 3)} S/m`;
    if (flange.kind === "coating") return `coating ${length(flange.coating.thickness)}, ${material(flange.coating)}`;
    return flange.kind === "table" ? "table of Z" : `grooves ${length(flange.depth)}`;
  };
  return [
    guide.name ?? describeSize(c, 3),
    surface(),
    layers.length === 1
      ? `${length(layers[0].thickness)} of ${material(layers[0])}`
      : counted(layers.length, "layer").replace(/^0/, "no"),
    medium === "conductor" ? "on metal" : `medium ${material(medium)}`,
    `filling ${material(guide.filling)}`,
    methodName(c).toLowerCase(),
    incident.map(({ mode }) => modeName(mode)).join(" + "),
  ];
}

/** What sets a pinned case apart from the present one or, where that has no short name, its guide and flange. */
export function describePin(pinned: Case, present: Case): string {
  const [own, other] = [phrases(pinned), phrases(present)];
  const differing = own.filter((phrase, index) => phrase !== other[index]);
  return (differing.length > 0 ? differing : own).slice(0, 2).join(", ");
}
