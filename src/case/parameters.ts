/** The values of a case that a map may vary and a fit may seek, by their paths. */
import { mul, type Complex } from "../math/complex.js";
import { liquidOf, ROOM_TEMPERATURE, type LiquidState } from "../physics/liquids.js";
import type { Debye, LayerModel } from "../physics/material.js";
import type { Relaxations } from "../physics/relaxation.js";
import { arrayParameters, writeArray } from "./array-parameters.js";
import type { Case, CaseFile, MaterialModel } from "./case.js";
import { checkCase } from "./check.js";
import { convert } from "./convention.js";
import { printable } from "./fields.js";
import { kaOf } from "./guide.js";
import { InputError } from "./input-error.js";
import { materialsOf } from "./materials.js";
import { writeSize, writeValue, WRITTEN_DIGITS } from "./rewrite.js";
import { PERMITTIVITY_MODELS } from "./schema/material.js";
import { ALL_SHAPES, lengthOf, SHAPES, type GuideShape, type Size } from "./shapes.js";
import { didYouMean, listOf } from "./wording.js";
import { parseConductivity, parseLength, parseNumber, parseTime } from "./units.js";

export type ParameterQuantity = "number" | "length" | "conductivity" | "time";

export interface Parameter {
  /** As it was asked for. */
  readonly path: string;
  /** The same for every spelling of one parameter: `flange.z.re` for `z.re`. */
  readonly key: string;
  /** For people: "Re ε of layer 1". */
  readonly label: string;
  readonly quantity: ParameterQuantity;
  readonly complex: boolean;
  /** Where its model holds, for a parameter that is bounded on both sides. */
  readonly range?: readonly [from: number, to: number];
  /** In SI units and the case's convention. A real value has Im 0. */
  get(c: Case): Complex;
  /** Changes `c`, and checks nothing: `checkResolved` does. */
  set(c: Case, value: Complex): void;
}

/** The reader of each quantity's values, with their units. */
export const QUANTITY_PARSERS: Record<ParameterQuantity, (value: unknown, field: string) => number> = {
  number: parseNumber,
  length: parseLength,
  conductivity: parseConductivity,
  time: parseTime,
};

type Definition = Omit<Parameter, "path">;

function real(
  key: string,
  label: string,
  quantity: ParameterQuantity,
  get: (c: Case) => number,
  set: (c: Case, value: number) => void,
): Definition {
  return { key, label, quantity, complex: false, get: (c) => [get(c), 0], set: (c, value) => set(c, value[0]) };
}

/** A real field, named by the end of its key, of the object that `owner` finds. */
function member<Name extends string>(
  owner: (c: Case) => Record<NoInfer<Name>, number>,
  prefix: string,
  name: Name,
  label: string,
  quantity: ParameterQuantity,
): Definition {
  const set = (c: Case, value: number) => void (owner(c)[name] = value);
  return real(`${prefix}.${name}`, label, quantity, (c) => owner(c)[name], set);
}

/** A complex value, held for e^{+jωt}, and its two parts. */
function complex(
  key: string,
  label: string,
  held: (c: Case) => Complex,
  hold: (c: Case, value: Complex) => void,
  setReal = (c: Case, re: number) => hold(c, [re, held(c)[1]]),
): Definition[] {
  const get = (c: Case) => convert(held(c), c.convention);
  const set = (c: Case, value: Complex) => hold(c, convert([value[0], value[1]], c.convention));
  const setImaginary = (c: Case, im: number) => set(c, [held(c)[0], im]);
  return [
    { key, label, quantity: "number", complex: true, get, set },
    real(`${key}.re`, `Re ${label}`, "number", (c) => held(c)[0], setReal),
    real(`${key}.im`, `Im ${label}`, "number", (c) => get(c)[1], setImaginary),
  ];
}

/** ε includes the loss tangent. Setting Re ε keeps the loss in the form that it has; setting the loss changes the form. */
function permittivity(prefix: string, owner: string, of: (c: Case) => MaterialModel): Definition[] {
  const whole = (c: Case) => mul(of(c).eps, [1, -of(c).lossTangent]);
  const assign = (c: Case, eps: Complex, lossTangent: number) => {
    of(c).eps = eps;
    of(c).lossTangent = lossTangent;
  };
  const setReal = (c: Case, re: number) => assign(c, [re, of(c).eps[1]], of(c).lossTangent);
  return [
    ...complex(`${prefix}.eps`, `ε of ${owner}`, whole, (c, eps) => assign(c, eps, 0), setReal),
    real(
      `${prefix}.lossTangent`,
      `tan δ of ${owner}`,
      "number",
      (c) => of(c).lossTangent - of(c).eps[1] / of(c).eps[0],
      (c, lossTangent) => assign(c, [of(c).eps[0], 0], lossTangent),
    ),
  ];
}

type MaterialOf = (c: Case) => MaterialModel;

function debyeParameters(prefix: string, owner: string, of: (c: Case) => Debye): Definition[] {
  return [
    member(of, prefix, "epsStatic", `static ε of ${owner}`, "number"),
    member(of, prefix, "epsInfinity", `ε∞ of ${owner}`, "number"),
    member(of, prefix, "relaxationTime", `relaxation time of ${owner}`, "time"),
  ];
}

const exponent = (definition: Definition): Definition => ({ ...definition, range: [0, 1] });

function sumParameters(c: Case, prefix: string, owner: string, of: (c: Case) => Relaxations): Definition[] {
  const terms = of(c).terms.flatMap((_, index) => {
    const term = (c: Case) => of(c).terms[index];
    const [path, name] = [`${prefix}.terms.${index}`, `term ${index + 1} of ${owner}`];
    return [
      member(term, path, "delta", `Δε of ${name}`, "number"),
      member(term, path, "relaxationTime", `relaxation time of ${name}`, "time"),
      exponent(member(term, path, "alpha", `α of ${name}`, "number")),
      exponent(member(term, path, "beta", `β of ${name}`, "number")),
    ];
  });
  return [member(of, prefix, "epsInfinity", `ε∞ of ${owner}`, "number"), ...terms];
}

function liquidParameters(c: Case, prefix: string, owner: string, of: (c: Case) => LiquidState): Definition[] {
  const { temperatures, solute } = liquidOf(of(c));
  const states = [
    ...(temperatures ? [{ key: "temperature", usual: ROOM_TEMPERATURE, range: temperatures } as const] : []),
    ...(solute ? [solute] : []),
  ];
  return states.map(({ key, usual, range }) => {
    const set = (c: Case, value: number) => void (of(c)[key] = value);
    return { ...real(`${prefix}.${key}`, `${key} of ${owner}`, "number", (c) => of(c)[key] ?? usual, set), range };
  });
}

/** Those of whatever gives ε. A table's rows are data, not parameters. */
function permittivityParameters(c: Case, prefix: string, owner: string, of: MaterialOf): Definition[] {
  const { debye, coleCole, relaxations, liquid, table } = of(c);
  if (debye) return debyeParameters(`${prefix}.debye`, owner, (c) => of(c).debye!);
  if (coleCole) {
    const [path, model] = [`${prefix}.coleCole`, (c: Case) => of(c).coleCole!];
    return [...debyeParameters(path, owner, model), exponent(member(model, path, "alpha", `α of ${owner}`, "number"))];
  }
  if (relaxations) return sumParameters(c, `${prefix}.relaxations`, owner, (c) => of(c).relaxations!);
  if (liquid) return liquidParameters(c, prefix, owner, (c) => of(c).liquid!);
  return table?.eps ? [] : permittivity(prefix, owner, of);
}

function materialParameters(c: Case, prefix: string, owner: string, of: MaterialOf): Definition[] {
  const setMu = (c: Case, mu: Complex) => void (of(c).mu = mu);
  return [
    ...permittivityParameters(c, prefix, owner, of),
    ...(of(c).table?.mu ? [] : complex(`${prefix}.mu`, `μ of ${owner}`, (c) => of(c).mu, setMu)),
    member(of, prefix, "conductivity", `conductivity of ${owner}`, "conductivity"),
  ];
}

function flangeParameters(c: Case): Definition[] {
  const { flange } = c;
  switch (flange.kind) {
    case "constant": {
      const of = (c: Case) => c.flange as typeof flange;
      const hold = (c: Case, z: Complex) => void (of(c).z = z);
      return complex("flange.z", "Z", (c) => of(c).z, hold);
    }
    case "metal":
      return [
        member(
          (c) => c.flange as typeof flange,
          "flange",
          "conductivity",
          "conductivity of the flange",
          "conductivity",
        ),
      ];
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

/** The guide is no longer a standard one. The frequencies stay, so ka follows a. */
function resize(c: Case, change: Partial<Size>): void {
  const { kind, a, b, filling } = c.guide;
  c.guide = { kind, a, b, filling, ...change };
  if (c.guide.a !== a) c.ka = c.frequency.map((frequency) => kaOf(c, frequency));
}

function sizeParameters({ aspect, dimensions }: GuideShape): Definition[] {
  const lengths = dimensions.map((dimension) => {
    const set = (c: Case, length: number) => resize(c, { [dimension.of]: length / dimension.times });
    return real(`guide.${dimension.key}`, dimension.noun, "length", (c) => lengthOf(c.guide, dimension), set);
  });
  if (!aspect) return lengths;
  const setAspect = (c: Case, ratio: number) => resize(c, { b: c.guide.a / ratio });
  return [real(aspect, "a/b", "number", (c) => c.guide.a / c.guide.b, setAspect), ...lengths];
}

const sizePaths = (shape: GuideShape) => sizeParameters(shape).map(({ key }) => key);

function definitions(c: Case): Definition[] {
  const layers = c.layers.flatMap((_, index) => {
    const of = (c: Case) => c.layers[index];
    const [prefix, owner] = [`layers.${index}`, `layer ${index + 1}`];
    const own = [
      member(of, prefix, "thickness", `thickness of ${owner}`, "length"),
      ...materialParameters(c, prefix, owner, of),
    ];
    if (of(c).sheetResistance === undefined) return own;
    const film = (c: Case) => of(c) as Required<LayerModel>;
    const resistance = member(film, prefix, "sheetResistance", `sheet resistance of ${owner}`, "number");
    return [resistance, ...own.filter(({ key }) => !key.endsWith(".conductivity"))];
  });
  const ofArray = arrayParameters(c).map(({ key, label, quantity, get, changed }) =>
    real(
      key,
      label,
      quantity,
      (c) => get(c.array!),
      (c, value) => void (c.array = changed(c.array!, value)),
    ),
  );
  return [
    ...flangeParameters(c),
    ...layers,
    ...(c.medium === "conductor"
      ? []
      : materialParameters(c, "medium", "the medium", (c) => c.medium as MaterialModel)),
    ...sizeParameters(SHAPES[c.guide.kind]),
    ...materialParameters(c, "guide", "the filling", (c) => c.guide.filling),
    ...ofArray,
  ];
}

const shortPath = (key: string) => key.replace(/^flange\.z/, "z").replace(/^array\.scan\./, "scan.");

/** Every parameter of the case, once; the flange's impedance is `z`, and an array's scan is `scan`. */
export const parameterPaths = (c: Case): string[] => definitions(c).map(({ key }) => shortPath(key));

/** Why a material lacks the parameter `key`, given the paths that it has. */
function whyNotFree(model: MaterialModel, key: string, paths: string[]): string | undefined {
  if (key === "temperature") return 'this material has no temperature to vary. Use one that has, such as "water".';
  const kind = (["debye", "coleCole", "relaxations", "liquid", "table"] as const).find((name) => model[name]);
  if (!kind) return undefined;
  const own = paths.filter((path) =>
    /\.(debye|coleCole|relaxations)\.|\.(temperature|concentration|salinity)$/.test(path),
  );
  const use = own.length > 0 ? `Use ${listOf(own.slice(0, 5))}, or give` : "Give";
  const name = PERMITTIVITY_MODELS[kind === "liquid" ? "material" : kind];
  return `this material is ${name}. ${use} it as {"${key.startsWith("mu") ? "mu" : "eps"}": …} in the case.`;
}

function whyAbsent(c: Case, path: string): string {
  const layer = /^layers\.(\d+)/.exec(path);
  if (layer && Number(layer[1]) >= c.layers.length)
    return c.layers.length === 0
      ? "the case has no layers. Add one to the case first."
      : `layers count from 0, so the last is layers.${c.layers.length - 1}.`;
  if (/^(flange\.)?z(\.re|\.im)?$/.test(path))
    return 'the flange is given by a model, so z is not free. Give it as {"z": …} in the case.';
  if (path.startsWith("medium.") && c.medium === "conductor")
    return "the medium is a conductor, which has no parameters.";
  if (/^(array|scan)\./.test(path)) {
    const own = parameterPaths(c).filter((known) => /^(array|scan)\./.test(known));
    if (!c.array) return 'the case is one aperture. Give it an "array" first.';
    return `not a parameter of this array.${didYouMean(path, own)} Use a path such as ${listOf(own.slice(-4))}.`;
  }
  const shape = SHAPES[c.guide.kind];
  const other = ALL_SHAPES.find((known) =>
    sizePaths(known).some((key) => key.toLowerCase() === path.trim().toLowerCase()),
  );
  if (other) return `it belongs to a ${other.noun}, and this is a ${shape.noun}. Use ${listOf(sizePaths(shape))}.`;
  const paths = parameterPaths(c);
  const owner = path.replace(/\.(eps|mu|lossTangent|temperature)(\.re|\.im)?$/, "");
  const model = materialsOf(c).find(({ field }) => field === owner && owner !== path)?.model;
  const reason =
    model &&
    whyNotFree(
      model,
      path.slice(owner.length + 1),
      paths.filter((known) => known.startsWith(`${owner}.`)),
    );
  if (reason) return reason;
  const examples = paths.filter((known) =>
    /^(z\.re|aspect|layers\.0\.(thickness|eps\.re)|medium\.eps\.re)$/.test(known),
  );
  return `not a parameter of this case.${didYouMean(path, paths)} Use a path such as ${listOf(examples)}.`;
}

export function parameterOf(c: Case, path: string): Parameter {
  const wanted = shortPath(
    path
      .trim()
      .replace(/\[(\d+)\]/g, ".$1")
      .toLowerCase(),
  );
  const definition = definitions(c).find(({ key }) => shortPath(key).toLowerCase() === wanted);
  if (!definition) throw new InputError(whyAbsent(c, path), { field: printable(path) });
  return { ...definition, path };
}

/** A copy of a valid case file with one parameter changed, and all else as it was written. */
export function withParameter(file: CaseFile, path: string, value: Complex): CaseFile {
  const c = checkCase(file);
  const parameter = parameterOf(c, path);
  const { a } = c.guide;
  parameter.set(c, value);
  if (parameter.key.startsWith("array."))
    return { ...file, array: writeArray(file.array!, parameter.key, c.array!, WRITTEN_DIGITS) };
  const resized = sizePaths(SHAPES[c.guide.kind]).includes(parameter.key);
  return resized ? writeSize(file, c, c.guide.a !== a) : writeValue(file, parameter.key, c);
}
