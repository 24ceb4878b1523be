/** What the user knows of a measurement's errors: its noise, the band to trust, and the ± of fixed values. */
import * as z from "zod/mini";
import { InputError } from "../../../case/input-error.js";
import { parseFrequency, parseNumber } from "../../../case/units.js";
import { checkNoise } from "../../../study/fit/checks.js";
import type { FitSettings } from "../../../study/fit/types.js";
import type { Unknown } from "../../../study/fit/unknowns.js";
import { asFrequency } from "../../inputs/habits.js";
import { defaultsOf, TYPED, withDefault } from "../../state/stored.svelte.js";
import { asQuantity } from "../../units.js";

export const ENDS = z.tuple([z.string(), z.string()]);

/** Texts by a key, such as a path. */
export const TYPED_BY_KEY = withDefault(z.record(z.string(), z.string()), {});

export const TYPED_ERRORS = { noise: TYPED, band: withDefault(ENDS, ["", ""]), uncertainty: TYPED_BY_KEY };
export const NO_ERRORS = defaultsOf(TYPED_ERRORS);
export type TypedErrors = typeof NO_ERRORS;

/** A value that can be given a ±. */
export type Fixed = Pick<Unknown, "path" | "label" | "quantity">;

export const TEMPERATURE: Fixed = { path: "temperature", label: "temperature (°C)", quantity: "number" };

function bandOf(typed: TypedErrors["band"]): FitSettings["band"] {
  const [from, to] = typed.map((text, side) =>
    text.trim() ? parseFrequency(asFrequency(text), `band.${side}`) : null,
  );
  if (from !== null && to !== null && from > to)
    throw new InputError("It is under the lower end. Swap the two.", { field: "band.1" });
  return from === null && to === null ? undefined : [from, to];
}

/** A ± that is empty, or that belongs to none of the `fixed` values, is left out. */
export function readErrors(typed: TypedErrors, fixed: readonly Fixed[]) {
  const noise = typed.noise.trim() ? parseNumber(typed.noise, "noise") : undefined;
  checkNoise(noise);
  const given = fixed.filter(({ path }) => typed.uncertainty[path]?.trim());
  const uncertainty = Object.fromEntries(
    given.map((one) => [one.path, asQuantity(typed.uncertainty[one.path], one.quantity)]),
  );
  return { noise, band: bandOf(typed.band), uncertainty };
}
