/** The forms in which a case may give a material, and the changes between them. `c` is the last good case. */
import type { Case, CaseFile, LayerModel, MaterialModel } from "../../case/case.js";
import { convert } from "../../case/convention.js";
import { centreFrequency } from "../../case/problem.js";
import { extent, spaced } from "../../case/range.js";
import { MATERIAL_KEYS, namesAir, namesConductor } from "../../case/schema/material.js";
import { formatComplex, formatFrequency, formatLength } from "../../case/units.js";
import { distance, ONE, type Complex } from "../../math/complex.js";
import { findLiquid, ROOM_TEMPERATURE } from "../../physics/liquids.js";
import { materialAt } from "../../physics/material.js";
import { AIR } from "../../physics/points.js";
import { conductionLoss } from "../../physics/relaxation.js";
import { findSolid } from "../../physics/solids.js";
import { rounded, valueAt, withValues } from "./draft.js";

/** Each but the first and a solid is told by the key of its name. Where a material has several, the last counts. */
export const MATERIAL_FORMS = [
  { value: "complex", label: "Complex ε" },
  { value: "conductivity", label: "ε′ and conductivity" },
  { value: "lossTangent", label: "ε′ and loss tangent" },
  { value: "solid", label: "Common solid" },
  { value: "material", label: "Liquid or tissue" },
  { value: "debye", label: "Debye relaxation" },
  { value: "coleCole", label: "Cole-Cole" },
  { value: "relaxations", label: "Sum of relaxations" },
  { value: "table", label: "Table over frequency" },
  { value: "sheetResistance", label: "Resistive film" },
] as const;

export type MaterialForm = (typeof MATERIAL_FORMS)[number]["value"];

const WATER = { epsStatic: 78.4, epsInfinity: 5.2, relaxationTime: "8.3 ps" };
const WATER_AS_SUM = { epsInfinity: 5.2, terms: [{ delta: 73.2, relaxationTime: "8.3 ps" }] };
const TABLE_ROWS = 5;

export function materialFormOf(draft: CaseFile, path: string): MaterialForm {
  if (findSolid(valueAt(draft, `${path}.material`))) return "solid";
  // A table of μ alone leaves ε to any other form.
  const has = (key: string) => valueAt(draft, `${path}.${key === "table" ? "table.0.eps" : key}`) !== undefined;
  return MATERIAL_FORMS.findLast(({ value }) => has(value))?.value ?? "complex";
}

const under = (path: string, fields: object) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [`${path}.${key}`, value]));

/** A built-in material at the temperature that the case has, with all that it needs written out. */
export function withLiquid(draft: CaseFile, path: string, material: string): CaseFile {
  const { temperatures, solute } = findLiquid(material) ?? {};
  const temperature = temperatures && (valueAt(draft, `${path}.temperature`) ?? ROOM_TEMPERATURE);
  const amounts = { concentration: undefined, salinity: undefined, ...(solute && { [solute.key]: solute.usual }) };
  return withValues(draft, under(path, { material, temperature, ...amounts }));
}

/** Sets ε to what was typed for it, which may be the name of a material. */
export function withPermittivity(draft: CaseFile, path: string, typed: unknown): CaseFile {
  if (path === "medium" && namesConductor(typed)) return withValues(draft, { medium: "conductor" });
  const solid = findSolid(typed);
  const liquid = typeof typed === "string" ? findLiquid(typed) : undefined;
  const eps = solid || liquid ? undefined : namesAir(typed) ? 1 : typed;
  const loss = (solid || liquid || namesAir(typed)) && { lossTangent: undefined, conductivity: undefined };
  const next = withValues(draft, under(path, { material: solid?.name, eps, ...loss }));
  return liquid ? withLiquid(next, path, liquid.name) : next;
}

/** Writes the material in another form, with the same ε in the middle of the band. A model starts as water. */
export function withMaterialForm(
  draft: CaseFile,
  c: Case,
  path: string,
  model: MaterialModel | LayerModel | undefined,
  form: MaterialForm,
): CaseFile {
  const wasFilm = materialFormOf(draft, path) === "sheetResistance";
  const at = (frequency: number) => (model && !wasFilm ? materialAt(model, frequency) : AIR);
  const text = (value: Complex) => formatComplex(convert(value, c.convention));
  const centre = centreFrequency(c);
  const { eps, mu } = at(centre);
  const [real, loss] = [rounded(eps[0], 6), 0 - eps[1]];
  const [from, to] = extent(c.frequency);
  const row = (frequency: number) => ({ frequency: formatFrequency(frequency, 3), eps: text(at(frequency).eps) });
  const fields = {
    complex: { eps: text(eps) },
    lossTangent: { eps: real, lossTangent: rounded(loss / eps[0], 6) },
    conductivity: { eps: real, conductivity: rounded(loss / conductionLoss(1, centre), 6) },
    solid: { material: "PTFE" },
    material: { material: "water", temperature: ROOM_TEMPERATURE },
    debye: { debye: WATER },
    coleCole: { coleCole: { ...WATER, alpha: 0 } },
    relaxations: { relaxations: WATER_AS_SUM },
    table: { table: Array.from(spaced(0.95 * from, 1.05 * to, TABLE_ROWS, c.spacing), row) },
    sheetResistance: { sheetResistance: "377 ohm", thickness: undefined, mu: undefined },
  }[form];
  const cleared = [...MATERIAL_KEYS.filter((key) => key !== "mu"), "sheetResistance"].map((key) => [key, undefined]);
  const changes = {
    ...Object.fromEntries(cleared),
    ...(model?.table?.mu && distance(mu, ONE) > 0 && { mu: text(mu) }),
    ...(wasFilm && { thickness: valueAt(draft, `${path}.thickness`) ?? formatLength(c.guide.a / 8, 1) }),
    ...fields,
  };
  return withValues(draft, under(path, changes));
}
