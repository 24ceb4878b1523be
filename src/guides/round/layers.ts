/** Boundary layers: mixes of I_m(σρ) and K_m(σρ), which can follow the singular field at a rim. */
import { modifiedBessel } from "../../math/bessel.js";
import type { Potential, Rim, Term } from "./potential.js";

/** For each rim, the solution that is 1 there and decays away from it: I from the outer, K from the inner. */
function decayingSolutions(order: number, rims: readonly Rim[], decay: number): Omit<Term, "kappa2">[] {
  const atRims = rims.map(({ radius }) => modifiedBessel(order, decay * radius));
  return rims.map(({ sign }, own) => {
    const solution = atRims.map(({ i, k }) => (sign > 0 ? i : k));
    const values = solution.map(({ log }) => Math.exp(log - solution[own].log));
    return { values, slopes: solution.map(({ slope }, rim) => decay * slope * values[rim]) };
  });
}

/** The layer whose value (for a gradient) or slope (for a curl) is `height` at the rim `own`, and 0 at the other. */
function layer(
  kind: Potential["kind"],
  order: number,
  rims: readonly Rim[],
  own: number,
  decay: number,
  height: number,
): Term {
  const solutions = decayingSolutions(order, rims, decay);
  const fixed = kind === "gradient" ? "values" : "slopes";
  const [near, far = near] = [solutions[own], solutions[1 - own]];
  const share = rims.length > 1 ? near[fixed][1 - own] / far[fixed][1 - own] : 0;
  const mixed = (part: "values" | "slopes") => rims.map((_, rim) => near[part][rim] - share * far[part][rim]);
  const factor = height / mixed(fixed)[own];
  const scaled = (part: "values" | "slopes") =>
    mixed(part).map((value, rim) => (part !== fixed ? factor * value : rim === own ? height : 0));
  return { kappa2: -decay * decay, values: scaled("values"), slopes: scaled("slopes") };
}

/** The differences of one rim's successive layers, with `decays` their σ. Each has a norm of about 1. */
export function layerPotentials(
  kind: Potential["kind"],
  order: number,
  rims: readonly Rim[],
  own: number,
  decays: readonly number[],
): Potential[] {
  return decays.slice(1).map((thinner, at) => {
    const height = kind === "gradient" ? 1 / Math.sqrt(thinner) : Math.sqrt(decays[at]);
    return {
      kind,
      terms: [layer(kind, order, rims, own, thinner, height), layer(kind, order, rims, own, decays[at], -height)],
    };
  });
}
