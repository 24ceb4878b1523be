/** The built-in liquid that is laid over a sample. */
import { InputError } from "../../../case/input-error.js";
import { parseConcentration, parseSalinity } from "../../../case/units.js";
import { findLiquid, type Liquid, type LiquidState } from "../../../physics/liquids.js";
import { liquidIn } from "../../state/roles.js";
import { view } from "./settings.js";

const PARSERS = { concentration: parseConcentration, salinity: parseSalinity };

/** Unless one is chosen, the one that the sample is named after. A name does not tell a solution's strength. */
export function checkingLiquid(sample: string): Liquid | undefined {
  if (Object.hasOwn(view.checks, sample)) return findLiquid(view.checks[sample]);
  const named = findLiquid(liquidIn(sample) ?? "");
  return named?.solute ? undefined : named;
}

export function stateOf({ name, solute }: Liquid, temperature?: number): LiquidState {
  if (!solute) return { name, temperature };
  const { key, unit, usual, range } = solute;
  const amount = PARSERS[key](view.amounts[name]?.trim() || usual, key);
  if (amount >= range[0] && amount <= range[1]) return { name, temperature, [key]: amount };
  throw new InputError(`Its model holds from ${range[0]} to ${range[1]} ${unit}.`);
}
