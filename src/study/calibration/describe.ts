/** From standards as the user names them to a calibration. */
import type { Case, CaseFile, MaterialModel } from "../../case/case.js";
import { checkCase } from "../../case/check.js";
import { isRecord, printable } from "../../case/fields.js";
import { InputError } from "../../case/input-error.js";
import { LIMITS } from "../../case/limits.js";
import { formatTemperature } from "../../case/units.js";
import { didYouMean, listOf, show } from "../../case/wording.js";
import { findLiquid, liquidOf, LIQUIDS, ROOM_TEMPERATURE } from "../../physics/liquids.js";
import { AIR_MODEL } from "../../physics/material.js";
import { outsideMaterials } from "../../physics/points.js";
import type { Calibration, Load, Standard } from "./types.js";

export interface NamedStandard {
  /** `short`, `air` or `open`, or a built-in liquid; with `case`, any name. */
  readonly name: string;
  /** Describes any other standard by its `layers` and `medium`, and its `flange` if that differs. */
  readonly case?: Partial<CaseFile>;
}

const field = "standards";
/** The search for mixed-up files grows as the cube of their number. */
const MAX_STANDARDS = 12;

function builtIn(name: string): Load {
  const word = name.trim().toLowerCase();
  if (word === "short") return "short";
  if (word === "air" || word === "open") return { layers: [], medium: AIR_MODEL };
  const liquid = findLiquid(name);
  if (liquid) return { layers: [], medium: { ...AIR_MODEL, liquid: { name: liquid.name } } };
  const guess = didYouMean(name, ["short", "air", "open", ...LIQUIDS.map((one) => one.name)]);
  const liquids = LIQUIDS.filter(({ group }) => group === "liquid").map((one) => one.name);
  throw new InputError(
    `${show(name)} is not a known standard.${guess} Name short, air, a liquid (${listOf(liquids)}), ` +
      "or a case file that describes it, ending in .json.",
    { field },
  );
}

function described(probe: CaseFile, name: string, file: Partial<CaseFile>, frequency: number) {
  try {
    if (!isRecord(file)) throw new InputError(`expected a case such as {"medium": {"eps": 2}}, not ${show(file)}.`);
    const shared = file.guide ? {} : { guide: probe.guide, incident: probe.incident, convention: probe.convention };
    const own = checkCase({ ...shared, ...file, frequency, ka: undefined });
    const sizeOf = ({ guide }: Case) => JSON.stringify({ ...guide, name: undefined });
    const otherGuide =
      sizeOf(own) !== sizeOf(checkCase({ ...probe, layers: [], medium: {}, frequency, ka: undefined }));
    return {
      load: { layers: own.layers, medium: own.medium, ...(file.flange !== undefined && { flange: own.flange }) },
      warnings: otherGuide ? [`The standard ${name} names another guide, and is solved on the sample's.`] : [],
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { field }) : error;
  }
}

const takesTemperature = ({ liquid }: MaterialModel) => liquid !== undefined && liquid.temperature === undefined;

/** Gives a temperature to each liquid before the aperture that has none of its own. */
export function atTemperature<Stack extends Pick<Case, "layers" | "medium">>(stack: Stack, temperature: number): Stack {
  const [coldest, hottest] = LIMITS.temperature;
  if (!(temperature >= coldest && temperature <= hottest))
    throw new InputError(`${formatTemperature(temperature)} is out of range. Give ${coldest} to ${hottest}, in °C.`, {
      field: "temperature",
    });
  const warmed = <Model extends MaterialModel>(model: Model): Model =>
    takesTemperature(model) ? { ...model, liquid: { ...model.liquid, temperature } } : model;
  const { layers, medium } = stack;
  return { ...stack, layers: layers.map(warmed), medium: medium === "conductor" ? medium : warmed(medium) };
}

/**
 * `probe` is the sample's case, and `frequency` one at which the standards are used. `temperature` is in °C.
 * Whatever else a standard holds, such as its measurement, is kept.
 */
export function describeCalibration<Given extends NamedStandard>(
  probe: CaseFile,
  given: readonly Given[],
  { frequency, temperature }: { frequency: number; temperature?: number },
): Calibration<Omit<Given, "case"> & Standard> {
  if (given.length < 3 || given.length > MAX_STANDARDS)
    throw new InputError(
      `a calibration takes from 3 to ${MAX_STANDARDS} standards, such as a short, air and water, not ${given.length}.`,
      { field },
    );
  const warnings: string[] = [];
  const assumed = new Set<string>();
  const standards = given.map(({ case: file, ...rest }, index) => {
    const earlier = given.slice(0, index).filter((other) => other.name === rest.name).length;
    const name = printable(rest.name.trim()) + (earlier > 0 ? ` (${earlier + 1})` : "");
    const own =
      file === undefined ? { load: builtIn(rest.name), warnings: [] } : described(probe, name, file, frequency);
    warnings.push(...own.warnings);
    if (own.load === "short") return { ...rest, name, load: own.load };
    for (const { liquid } of outsideMaterials(own.load).filter(takesTemperature))
      if (liquidOf(liquid!).temperatures) assumed.add(liquid!.name);
    return { ...rest, name, load: atTemperature(own.load, temperature ?? ROOM_TEMPERATURE) };
  });
  if (temperature === undefined && assumed.size > 0)
    warnings.push(
      `No temperature was given, so the standards' ${listOf([...assumed], "and")} ${assumed.size > 1 ? "are" : "is"} ` +
        `taken at ${formatTemperature(ROOM_TEMPERATURE)}. Give the temperature, in °C.`,
    );
  return { standards, warnings };
}
