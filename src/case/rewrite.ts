/** Writes a parameter of a checked case back into the case file that it came from. */
import type { Complex } from "../math/complex.js";
import type { ArrayModel } from "./array.js";
import type { ArrayInput, Case, CaseFile, Guide, MaterialModel } from "./case.js";
import { checkCase } from "./check.js";
import { convert } from "./convention.js";
import { parameterOf } from "./parameters.js";
import { sizePaths } from "./parameters/size.js";
import { PERMITTIVITY_MODELS } from "./schema/material.js";
import { DIMENSION_KEYS, SHAPES, standardGuide, writtenSize } from "./shapes.js";
import { formatComplex, formatFrequency, formatLength, formatTime } from "./units.js";

/** Enough to lose nothing, and few enough to hide the rounding of a conversion of units. */
const WRITTEN_DIGITS = 12;

type Tree = Record<string, unknown>;

const lengthText = (value: number) => formatLength(value, WRITTEN_DIGITS);

/** The object at a path of the file, made if it is absent. */
function branch(root: Tree, steps: string[]): Tree {
  return steps.reduce((tree, step) => (tree[step] ??= {}) as Tree, root);
}

/** The object of the checked case that holds what the file has at a path. */
function modelAt(c: Case, steps: string[]): Tree {
  const root = { ...c, guide: c.guide.filling, flange: { ...c.flange, corrugations: c.flange } };
  return steps.reduce((tree, step) => tree[step] as Tree, root as Tree);
}

/** Through JSON, since structuredClone would keep two layers that share one object shared. */
const copyOf = (file: CaseFile) => JSON.parse(JSON.stringify(file));

/** A guide by its size, with the rest of it as it was written. A cable's name also implied its dielectric. */
export function guideBySize(written: CaseFile["guide"], guide: Pick<Guide, "kind" | "a" | "b">): CaseFile["guide"] {
  const { name, ...rest }: Tree = typeof written === "string" ? { name: written } : { ...written };
  const eps = typeof name === "string" ? standardGuide(name)?.eps : undefined;
  const implied = eps && !Object.keys(PERMITTIVITY_MODELS).some((key) => rest[key]) ? { eps } : {};
  const filling = Object.entries(rest).filter(([key]) => !DIMENSION_KEYS.includes(key));
  return {
    ...writtenSize(SHAPES[guide.kind], guide, WRITTEN_DIGITS),
    ...implied,
    ...Object.fromEntries(filling),
  } as CaseFile["guide"];
}

/** A standard name implied the band, and ka was relative to the old a: both must now be said in frequencies. */
function writeSize(original: CaseFile, c: Case, widened: boolean): CaseFile {
  const file: CaseFile = { ...copyOf(original), guide: guideBySize(original.guide, c.guide) };
  if (file.frequency !== undefined || (file.ka !== undefined && !widened)) return file;
  const text = (index: number) => formatFrequency(c.frequency[index], WRITTEN_DIGITS);
  const { spacing, frequency } = c;
  const points = frequency.length;
  if (points === 1) file.frequency = text(0);
  else if (Array.isArray(file.ka)) file.frequency = Array.from(frequency, (_, index) => text(index));
  else file.frequency = { from: text(0), to: text(points - 1), points, ...(spacing && { spacing }) };
  delete file.ka;
  return file;
}

/** A part that is given by a bare name becomes an object, which can hold more. */
function spellOut(file: Tree, key: string): void {
  const name = file[key];
  if (typeof name === "string") file[key] = key === "guide" ? { name } : key === "medium" ? { material: name } : {};
}

function writeValue(original: CaseFile, key: string, c: Case): CaseFile {
  const file = copyOf(original);
  const steps = key.replace(/\.(re|im)$/, "").split(".");
  const name = steps.pop()!;
  spellOut(file, steps[0]);
  const [target, model] = [branch(file, steps), modelAt(c, steps)];
  const complexText = (value: unknown) => formatComplex(convert(value as Complex, c.convention), WRITTEN_DIGITS);
  if (name === "eps" || name === "lossTangent") {
    const { eps, lossTangent } = model as Partial<MaterialModel>;
    // Air and the solids have an ε to set, and then lose their name.
    delete target.material;
    delete target.temperature;
    target.eps = complexText(eps);
    if (lossTangent || name === "lossTangent") target.lossTangent = lossTangent;
    else delete target.lossTangent;
  } else if (name === "z" || name === "mu") target[name] = complexText(model[name]);
  else if (name === "thickness" || name === "depth") target[name] = lengthText(model[name] as number);
  else if (name === "relaxationTime") target[name] = formatTime(model[name] as number, WRITTEN_DIGITS);
  else target[name] = model[name] ?? (model.liquid as Tree)[name];
  return file;
}

/** The file's array with the parameter `key` as it is in the checked one. */
function writeArray(written: ArrayInput, key: string, array: ArrayModel) {
  const [, name, place] = key.split(".");
  if (name === "scan") return { ...written, scan: array.excitation.scan };
  if (name === "positions")
    return { ...written, positions: written.positions!.with(+place, array.positions[+place].map(lengthText)) };
  const { pitchX, pitchY } = array.grid!;
  if (name !== "pitch") return { ...written, [name]: lengthText(name === "pitchX" ? pitchX : pitchY) };
  if (written.pitchX === undefined && written.pitchY === undefined) return { ...written, pitch: lengthText(pitchX) };
  const scaled = { ...written, pitchX: lengthText(pitchX), pitchY: lengthText(pitchY) };
  delete scaled.pitch;
  return scaled;
}

/** A copy of a valid case file with one parameter changed, and all else as it was written. */
export function withParameter(file: CaseFile, path: string, value: Complex): CaseFile {
  const c = checkCase(file);
  const parameter = parameterOf(c, path);
  const { a } = c.guide;
  parameter.set(c, value);
  if (parameter.key.startsWith("array.")) return { ...file, array: writeArray(file.array!, parameter.key, c.array!) };
  const resized = sizePaths(SHAPES[c.guide.kind]).includes(parameter.key);
  return resized ? writeSize(file, c, c.guide.a !== a) : writeValue(file, parameter.key, c);
}
