/** The values of a case that a map may vary and a fit may seek, by their paths. */
import type { Complex } from "../math/complex.js";
import type { Case, LayerModel, MaterialModel } from "./case.js";
import { printable } from "./fields.js";
import { InputError } from "./input-error.js";
import { whyAbsent } from "./parameters/absent.js";
import { arrayParameters } from "./parameters/array.js";
import { complex, member, type Definition, type ParameterQuantity } from "./parameters/definition.js";
import { materialParameters } from "./parameters/materials.js";
import { sizeParameters } from "./parameters/size.js";
import { SHAPES } from "./shapes.js";
import { parseConductivity, parseLength, parseNumber, parseTime } from "./units.js";

export type { ParameterQuantity };

export interface Parameter extends Definition {
  /** As it was asked for. */
  readonly path: string;
}

/** The reader of each quantity's values, with their units. */
export const QUANTITY_PARSERS: Record<ParameterQuantity, (value: unknown, field: string) => number> = {
  number: parseNumber,
  length: parseLength,
  conductivity: parseConductivity,
  time: parseTime,
};

function flangeParameters(c: Case): Definition[] {
  const { flange } = c;
  switch (flange.kind) {
    case "constant": {
      const of = (c: Case) => c.flange as typeof flange;
      const hold = (c: Case, z: Complex) => void (of(c).z = z);
      return complex("flange.z", "Z", (c) => of(c).z, hold);
    }
    case "metal": {
      const of = (c: Case) => c.flange as typeof flange;
      return [member(of, "flange", "conductivity", "conductivity of the flange", "conductivity")];
    }
    case "coating": {
      const of = (c: Case) => (c.flange as typeof flange).coating;
      return [
        member(of, "flange.coating", "thickness", "thickness of the coating", "length"),
        ...materialParameters(c, "flange.coating", "the coating", of),
      ];
    }
    case "corrugations": {
      const of = (c: Case) => c.flange as typeof flange;
      return [
        member(of, "flange.corrugations", "depth", "depth of the corrugations", "length"),
        member(of, "flange.corrugations", "grooveFraction", "groove fraction", "number"),
      ];
    }
    case "table":
      return [];
  }
}

function layerParameters(c: Case, index: number): Definition[] {
  const of = (c: Case) => c.layers[index] as Required<LayerModel>;
  const [prefix, owner] = [`layers.${index}`, `layer ${index + 1}`];
  const own = [
    member(of, prefix, "thickness", `thickness of ${owner}`, "length"),
    ...materialParameters(c, prefix, owner, of),
  ];
  if (c.layers[index].sheetResistance === undefined) return own;
  const resistance = member(of, prefix, "sheetResistance", `sheet resistance of ${owner}`, "number");
  return [resistance, ...own.filter(({ key }) => !key.endsWith(".conductivity"))];
}

const definitions = (c: Case): Definition[] => [
  ...flangeParameters(c),
  ...c.layers.flatMap((_, index) => layerParameters(c, index)),
  ...(c.medium === "conductor" ? [] : materialParameters(c, "medium", "the medium", (c) => c.medium as MaterialModel)),
  ...sizeParameters(SHAPES[c.guide.kind]),
  ...materialParameters(c, "guide", "the filling", (c) => c.guide.filling),
  ...arrayParameters(c),
];

const shortPath = (key: string) => key.replace(/^flange\.z/, "z").replace(/^array\.scan\./, "scan.");

/** Every parameter of the case, once; the flange's impedance is `z`, and an array's scan is `scan`. */
export const parameterPaths = (c: Case): string[] => definitions(c).map(({ key }) => shortPath(key));

export function parameterOf(c: Case, path: string): Parameter {
  const dotted = path.trim().replace(/\[(\d+)\]/g, ".$1");
  const wanted = shortPath(dotted.toLowerCase());
  const definition = definitions(c).find(({ key }) => shortPath(key).toLowerCase() === wanted);
  if (!definition) throw new InputError(whyAbsent(c, path, parameterPaths(c)), { field: printable(path) });
  return { ...definition, path };
}
