/** The parameters of a material, by the model that gives its ε. */
import { mul, type Complex } from "../../math/complex.js";
import { liquidOf, ROOM_TEMPERATURE, type LiquidState } from "../../physics/liquids.js";
import type { Debye } from "../../physics/material.js";
import type { Relaxations } from "../../physics/relaxation.js";
import type { Case, MaterialModel } from "../case.js";
import { complex, member, real, type Definition } from "./definition.js";

type MaterialOf = (c: Case) => MaterialModel;

/** ε includes the loss tangent. Setting Re ε keeps the loss in the form that it has; setting the loss changes the form. */
function permittivity(prefix: string, owner: string, of: MaterialOf): Definition[] {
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

export function materialParameters(c: Case, prefix: string, owner: string, of: MaterialOf): Definition[] {
  const setMu = (c: Case, mu: Complex) => void (of(c).mu = mu);
  return [
    ...permittivityParameters(c, prefix, owner, of),
    ...(of(c).table?.mu ? [] : complex(`${prefix}.mu`, `μ of ${owner}`, (c) => of(c).mu, setMu)),
    member(of, prefix, "conductivity", `conductivity of ${owner}`, "conductivity"),
  ];
}
