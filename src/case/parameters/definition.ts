/** What a parameter is, and the three kinds that all of them are made from. */
import type { Complex } from "../../math/complex.js";
import type { Case } from "../case.js";
import { convert } from "../convention.js";

export type ParameterQuantity = "number" | "length" | "conductivity" | "time";

export interface Definition {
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

export function real(
  key: string,
  label: string,
  quantity: ParameterQuantity,
  get: (c: Case) => number,
  set: (c: Case, value: number) => void,
): Definition {
  return { key, label, quantity, complex: false, get: (c) => [get(c), 0], set: (c, value) => set(c, value[0]) };
}

/** A real field, named by the end of its key, of the object that `owner` finds. */
export function member<Name extends string>(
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
export function complex(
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
