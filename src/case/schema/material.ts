/** A material, a layer and the medium, as they are written. */
import { ONE } from "../../math/complex.js";
import { findLiquid, LIQUIDS, type Liquid, type LiquidState } from "../../physics/liquids.js";
import type { LayerModel, MaterialModel, MaterialTable } from "../../physics/material.js";
import { relaxation, type Relaxation } from "../../physics/relaxation.js";
import { findSolid, SOLIDS, type Solid } from "../../physics/solids.js";
import { field, list, optional, record } from "../fields.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import {
  formatFrequency,
  parseComplex,
  parseConcentration,
  parseConductivity,
  parseFrequency,
  parseLength,
  parseNumber,
  parseResistance,
  parseSalinity,
  parseTemperature,
  parseTime,
} from "../units.js";
import { didYouMean, listOf, show } from "../wording.js";
import { rowsOf } from "./table.js";

const AIR_NAMES = ["air", "vacuum", "free space"];
const CONDUCTOR_NAMES = ["conductor", "PEC", "metal", "perfect conductor"];

const among = (names: string[]) => (value: unknown) =>
  typeof value === "string" && names.some((name) => name.toLowerCase() === value.trim().toLowerCase());

export const namesAir = among(AIR_NAMES);
export const namesConductor = among(CONDUCTOR_NAMES);

const LIQUID_NAMES = LIQUIDS.filter(({ group }) => group !== "single fit").map(({ name }) => name);
const NAMES = ["air", ...LIQUID_NAMES, ...SOLIDS.map(({ name }) => name)];

const isSolid = (material?: Liquid | Solid | "air"): material is Solid =>
  typeof material === "object" && "lossTangent" in material;

function parseMaterialName(value: unknown): Liquid | Solid | "air" {
  if (namesAir(value)) return "air";
  if (namesConductor(value))
    throw new InputError('a perfect conductor can only end the stack, as "medium": "conductor". Or give conductivity.');
  const known = typeof value === "string" ? (findLiquid(value) ?? findSolid(value)) : undefined;
  if (known) return known;
  const guess = typeof value === "string" ? didYouMean(value, NAMES) : "";
  throw new InputError(`${show(value)} is not a built-in material.${guess} Use ${listOf(NAMES)}, or give eps.`);
}

const DEBYE = { epsStatic: field(parseNumber), epsInfinity: field(parseNumber), relaxationTime: field(parseTime) };
const TERM_EXAMPLE = '{"delta": 50, "relaxationTime": "7.2 ps", "alpha": 0.1}';

const termFields = record(
  {
    delta: field(parseNumber),
    relaxationTime: field(parseTime),
    alpha: optional(parseNumber),
    beta: optional(parseNumber),
  },
  TERM_EXAMPLE,
);

const termList = list(termFields, LIMITS.relaxations, `[${TERM_EXAMPLE}]`);

function parseTerms(value: unknown): Relaxation[] {
  const terms = termList(value);
  if (terms.length === 0) throw new InputError(`it is empty. Add a term such as ${TERM_EXAMPLE}.`);
  return terms.map(({ delta, relaxationTime, alpha, beta }) => relaxation(delta, relaxationTime, alpha, beta));
}

const ROW_EXAMPLE = '{"frequency": "1 GHz", "eps": "4-0.1j"}';
const tableRows = rowsOf(
  record({ frequency: field(parseFrequency), eps: optional(parseComplex), mu: optional(parseComplex) }, ROW_EXAMPLE),
  ROW_EXAMPLE,
);

function parseTable(value: unknown): MaterialTable {
  const rows = tableRows(value);
  const table: MaterialTable = { frequency: rows.map((row) => row.frequency) };
  for (const key of ["eps", "mu"] as const) {
    if (!rows.some((row) => row[key])) continue;
    const lacking = rows.find((row) => !row[key]);
    if (lacking)
      throw new InputError(
        `the row at ${formatFrequency(lacking.frequency)} lacks ${key}. Give it in all rows or none.`,
      );
    table[key] = rows.map((row) => row[key]!);
  }
  if (!table.eps && !table.mu) throw new InputError(`its rows have neither eps nor mu. Write them as ${ROW_EXAMPLE}.`);
  return table;
}

export const MATERIAL = {
  eps: optional(parseComplex),
  mu: optional(parseComplex),
  lossTangent: optional(parseNumber),
  conductivity: optional(parseConductivity),
  material: optional(parseMaterialName),
  temperature: optional(parseTemperature),
  concentration: optional(parseConcentration),
  salinity: optional(parseSalinity),
  debye: optional(record(DEBYE, '{"epsStatic": 78.4, "epsInfinity": 5.2, "relaxationTime": "8.3 ps"}')),
  coleCole: optional(
    record(
      { ...DEBYE, alpha: field(parseNumber) },
      '{"epsStatic": 54, "epsInfinity": 4, "relaxationTime": "7.2 ps", "alpha": 0.1}',
    ),
  ),
  relaxations: optional(
    record(
      { epsInfinity: field(parseNumber), terms: field(parseTerms) },
      `{"epsInfinity": 4, "terms": [${TERM_EXAMPLE}]}`,
    ),
  ),
  table: optional(parseTable),
};

export const MATERIAL_KEYS = Object.keys(MATERIAL);

const materialFields = record(MATERIAL, '{"eps": "4-0.1j"}');
type MaterialFields = Partial<ReturnType<typeof materialFields>>;

/** The keys that each give the whole of ε, and what to call them. */
export const PERMITTIVITY_MODELS = {
  material: "a built-in material",
  debye: "a Debye model",
  coleCole: "a Cole-Cole model",
  relaxations: "a sum of relaxations",
  table: "a table",
} as const;

const modelsOf = (fields: MaterialFields) =>
  (Object.keys(PERMITTIVITY_MODELS) as (keyof typeof PERMITTIVITY_MODELS)[]).filter((key) =>
    key === "table" ? fields.table?.eps : fields[key],
  );

export const givesPermittivity = (fields: MaterialFields): boolean =>
  Boolean(fields.eps) || modelsOf(fields).length > 0;

function checkGivenOnce(fields: MaterialFields): void {
  const { eps, mu, lossTangent, table } = fields;
  const [model, second] = modelsOf(fields);
  const rival = second ?? (eps ? "eps" : lossTangent === undefined ? undefined : "lossTangent");
  if (model && rival)
    throw new InputError(`${PERMITTIVITY_MODELS[model]} gives the whole of ε. Remove this or ${model}.`, {
      field: rival,
    });
  if (mu && table?.mu) throw new InputError("the table gives μ too. Remove one of them.", { field: "mu" });
  if (lossTangent && eps && eps[1] !== 0)
    throw new InputError("the loss is given twice. Make eps real, or remove lossTangent.", { field: "lossTangent" });
}

function liquidStateOf(fields: MaterialFields): LiquidState | undefined {
  const { material, temperature } = fields;
  const liquid = material === "air" || isSolid(material) ? undefined : material;
  for (const key of ["concentration", "salinity"] as const) {
    if (fields[key] === undefined || liquid?.solute?.key === key) continue;
    const owner = LIQUIDS.find(({ solute }) => solute?.key === key)!;
    const instead = liquid?.solute
      ? `Give ${liquid.solute.key}, in ${liquid.solute.unit}.`
      : "Name that, or remove this.";
    throw new InputError(`it belongs to "material": "${owner.name}". ${instead}`, { field: key });
  }
  if (!material && temperature !== undefined)
    throw new InputError('it belongs to a built-in material. Add one, as "material": "water", or remove this.', {
      field: "temperature",
    });
  if (isSolid(material) && temperature !== undefined)
    throw new InputError(`the values of ${material.name} are for room temperature alone. Remove this.`, {
      field: "temperature",
    });
  if (!liquid) return undefined;
  const { name, solute } = liquid;
  return {
    name,
    ...(temperature !== undefined && { temperature }),
    ...(solute && fields[solute.key] !== undefined && { [solute.key]: fields[solute.key] }),
  };
}

export function materialOf(fields: MaterialFields): MaterialModel {
  checkGivenOnce(fields);
  const { eps = ONE, mu = ONE, lossTangent = 0, conductivity = 0, debye, coleCole, relaxations, table } = fields;
  const models = Object.entries({ debye, coleCole, relaxations, table, liquid: liquidStateOf(fields) });
  const given = Object.fromEntries(models.filter(([, model]) => model));
  const { material } = fields;
  if (isSolid(material))
    return {
      eps: [material.eps, 0],
      mu,
      lossTangent: material.lossTangent,
      conductivity,
      ...given,
      solid: material.name,
    };
  return { eps, mu, lossTangent, conductivity, ...given };
}

const LAYER_EXAMPLE = '{"thickness": "3 mm", "eps": "4-0.1j"}';
const coatingFields = record({ thickness: field(parseLength), ...MATERIAL }, LAYER_EXAMPLE);

export function parseCoating(value: unknown): LayerModel {
  const fields = coatingFields(value);
  return { ...materialOf(fields), thickness: fields.thickness };
}

/** In metres. So thin a film acts by its resistance alone. */
export const SHEET_THICKNESS = 1e-9;

const layerFields = record(
  { thickness: optional(parseLength), sheetResistance: optional(parseResistance), ...MATERIAL },
  LAYER_EXAMPLE,
);

export function parseLayer(value: unknown): LayerModel {
  const fields = layerFields(value);
  const { thickness, sheetResistance } = fields;
  if (sheetResistance === undefined) return { ...materialOf(fields), thickness: parseLength(thickness, "thickness") };
  if (fields.conductivity !== undefined)
    throw new InputError("sheetResistance gives the conductivity. Remove one of them.", { field: "conductivity" });
  return { ...materialOf(fields), thickness: thickness ?? SHEET_THICKNESS, sheetResistance };
}

export function parseMedium(value: unknown): MaterialModel | "conductor" {
  if (typeof value !== "string") return materialOf(materialFields(value));
  if (namesConductor(value)) return "conductor";
  if (namesAir(value) || findLiquid(value) || findSolid(value))
    return materialOf({ material: parseMaterialName(value) });
  throw new InputError(
    `${show(value)} is not a medium.${didYouMean(value, ["conductor", ...NAMES])} ` +
      'Give "conductor", "air", or a material such as {"eps": "4-0.1j"} or {"material": "water", "temperature": 25}.',
  );
}
