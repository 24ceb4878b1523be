/** How far into a half-space an aperture senses. */
import type { Case } from "../../case/case.js";
import type { Engine } from "../../engine/engine.js";
import { complexAt, distance } from "../../math/complex.js";
import { AIR_MODEL } from "../../physics/material.js";
import { Batcher } from "../../sampling/batcher.js";
import { within, type Control } from "../../solver/control.js";
import { fewModes } from "../search/grades.js";

/** The depths that are tried, in units of the guide's size. */
export const DEPTHS = { least: 1e-3, most: 100 };
/** They leave the depth within 1%. */
const BISECTIONS = 10;

/**
 * At each frequency, the depth of the medium in metres past which metal or air in its place moves Γ by less than the
 * noise. Only a difference is wanted, for which the modal method is good enough.
 */
export async function sensingDepth(given: Case, noise: number, engine: Engine, control: Control) {
  const { medium, frequency } = given;
  if (medium === "conductor") return undefined;
  const c = { ...given, method: fewModes(given, true) };
  const [low, high] = [DEPTHS.least, DEPTHS.most].map((depth) => frequency.map(() => depth * c.guide.a));
  for (let step = 0; step < BISECTIONS; step++) {
    const batcher = new Batcher("search");
    const trials = Array.from(frequency, (value, point) => {
      const thickness = Math.sqrt(low[point] * high[point]);
      const layers = [...c.layers, { ...medium, thickness }];
      const ended = (end: Case["medium"]) => batcher.add({ ...c, layers, medium: end }, [value]);
      return { thickness, whole: ended(medium), cut: [ended(AIR_MODEL), ended("conductor")] };
    });
    const solved = await batcher.solve(engine, within(control, step / BISECTIONS, (step + 1) / BISECTIONS));
    const gammaOf = (ticket: number) => complexAt(solved[ticket].gamma, 0);
    trials.forEach(({ thickness, whole, cut }, point) => {
      const sensed = cut.some((ticket) => distance(gammaOf(ticket), gammaOf(whole)) > noise);
      (sensed ? low : high)[point] = thickness;
    });
  }
  return high;
}
