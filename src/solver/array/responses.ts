/**
 * The few fields that carry an array: each aperture's responses to its neighbours' own fields, then to those responses,
 * and so on until nothing new is excited. The coupling is stationary, so an excitation that is left out moves it by about
 * its square.
 */
import { abs, rowsOf, subtractMultiple } from "../../math/complex.js";
import type { Control } from "../control.js";
import { functionSizes, type Element, type Field, type PortField, type Sector } from "./element.js";
import type { Mutual } from "./mutual.js";
import type { Spacing } from "./offsets.js";

export interface Response extends Field {
  /** The G f that it answers. */
  readonly excitation: Float64Array;
  /** How strongly that is excited. Its square is about its effect on the coupling. */
  readonly strength: number;
}

/** An aperture's fields in an array. */
export interface Fields {
  readonly ports: readonly PortField[];
  /** The strongest first. */
  readonly responses: readonly Response[];
}

/** Each round is one more bounce between apertures, and weaker than the last. This only ends a series that hardly decays. */
const MOST_ROUNDS = 12;
/** An excitation this far under the strongest is what rounding leaves of one that symmetry forbids. */
const FORBIDDEN = 1e-10;
/** Far away, a response excites the same fields as the aperture's own field did. So later rounds use only this many of the nearest spacings. */
const NEAR_SPACINGS = 48;

/** The orthonormal excitations of one sector, each unknown over its size. */
class Span {
  private readonly units: Float64Array[] = [];
  /** Those that have no response yet. */
  readonly fresh: Pick<Response, "excitation" | "strength">[] = [];

  constructor(readonly sector: Sector) {}

  /** Takes the strongest of what is left of the columns, until none is over `least`. */
  async extend(columns: Float64Array, least: number): Promise<void> {
    const sizes = await functionSizes(this.sector);
    const length = 2 * sizes.length;
    let rests = rowsOf(columns, length);
    for (const rest of rests) for (let at = 0; at < length; at++) rest[at] /= sizes[at >> 1];
    for (let removed = 0; this.units.length < sizes.length; removed++) {
      const norms = rests.map(normOf);
      if (removed === this.units.length) {
        const strength = norms.reduce((most, norm) => Math.max(most, norm), 0);
        if (!(strength > least)) return;
        const unit = rests[norms.indexOf(strength)].map((value) => value / strength);
        this.units.push(unit);
        this.fresh.push({ excitation: unit.map((value, at) => value * sizes[at >> 1]), strength });
      }
      rests = rests.filter((_, at) => norms[at] > least);
      for (const rest of rests) remove(rest, this.units[removed]);
    }
  }
}

function normOf(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] * values[at];
  return Math.sqrt(sum);
}

/** Removes from `rest` its part along `unit`. */
function remove(rest: Float64Array, unit: Float64Array): void {
  let re = 0;
  let im = 0;
  for (let at = 0; at < rest.length; at += 2) {
    re += unit[at] * rest[at] + unit[at + 1] * rest[at + 1];
    im += unit[at] * rest[at + 1] - unit[at + 1] * rest[at];
  }
  subtractMultiple(rest, [re, im], unit);
}

const weighed = ({ sector, coefficients }: Field, weight: number): Field => ({
  sector,
  coefficients: coefficients.map((value) => value * weight),
});

/**
 * Finds every response whose effect may be over `negligible`. Half a turn takes each sector into itself, so the opposite
 * offsets excite nothing more. The `rougher` fields of a lower level excite nearly the same responses as this level's
 * would, so with them one round is enough.
 */
export async function fieldsOf(
  element: Element,
  mutual: Mutual,
  spacings: readonly Spacing[],
  negligible: (ports: readonly PortField[]) => number,
  rougher: Fields | undefined,
  control: Control,
): Promise<Fields> {
  const spans = element.sectors.map((sector) => new Span(sector));
  const responses: Response[] = [];
  async function excite(fields: readonly Field[], from: readonly Spacing[]): Promise<void> {
    if (fields.length === 0) return;
    const least = Math.sqrt(negligible(rougher?.ports ?? element.portFields));
    for await (const columns of mutual.excitations(fields, from, element.sectors)) {
      const norms = columns.map(normOf);
      const excited = (at: number) => norms[at] > FORBIDDEN * Math.max(...norms);
      await Promise.all(spans.map((span, at) => excited(at) && span.extend(columns[at], least)));
    }
  }
  async function respond(): Promise<Response[]> {
    const found = spans.map(async ({ sector, fresh }) => {
      const excited = fresh.splice(0);
      const excitations = excited.map(({ excitation }) => excitation);
      const solved = await element.solve(sector, excitations, control);
      return excited.map((own, at) => ({ ...own, sector, coefficients: solved[at] }));
    });
    const latest = (await Promise.all(found)).flat();
    responses.push(...latest);
    return latest;
  }

  if (!rougher) await respond();
  const sent = (rougher?.ports ?? element.portFields).map((port) =>
    weighed(port, Math.sqrt(abs(port.gain)) * Math.max(1, abs(port.drive))),
  );
  await excite(sent, spacings);
  let latest = rougher?.responses ?? (await respond());
  for (let round = 0; round < (rougher ? 1 : MOST_ROUNDS); round++) {
    const echoes = latest.map((response) => weighed(response, response.strength));
    await excite(echoes, spacings.slice(0, NEAR_SPACINGS));
    latest = await respond();
  }
  return { ports: element.portFields, responses: responses.sort((a, b) => b.strength - a.strength) };
}
