/** The materials and tables of a case, wherever they lie. */
import type { Case, MaterialModel } from "./case.js";

export interface PlacedMaterial {
  /** Its path in the case file. */
  readonly field: string;
  readonly model: MaterialModel;
}

/** The materials that the wave passes through: the filling, the layers and the medium. */
export const crossedMaterials = ({ guide, layers, medium }: Case): PlacedMaterial[] => [
  { field: "guide", model: guide.filling },
  ...layers.map((model, index) => ({ field: `layers.${index}`, model })),
  ...(medium === "conductor" ? [] : [{ field: "medium", model: medium }]),
];

/** Those, and the flange's coating. */
export const materialsOf = (c: Case): PlacedMaterial[] => [
  ...crossedMaterials(c),
  ...(c.flange.kind === "coating" ? [{ field: "flange.coating", model: c.flange.coating }] : []),
];

/** The rising frequencies of each table. */
export function tablesOf(c: Case): { field: string; rows: readonly number[] }[] {
  const tables = materialsOf(c).flatMap(({ field, model: { table } }) =>
    table ? [{ field: `${field}.table`, rows: table.frequency }] : [],
  );
  return c.flange.kind === "table" ? [{ field: "flange.table", rows: c.flange.frequency }, ...tables] : tables;
}

/** The frequencies at which any table has a corner, rising and distinct. */
export const knotsOf = (c: Case): number[] =>
  [...new Set(tablesOf(c).flatMap(({ rows }) => rows))].sort((a, b) => a - b);
