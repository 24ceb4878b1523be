/** What a user should know before building a design. */
import { formatFrequency, formatNumber } from "../../case/units.js";
import { listOf } from "../../case/wording.js";
import { sum } from "../../math/statistics.js";
import { formatQuantity } from "../fit/format.js";
import { noFarField } from "../pattern.js";
import type { DesignModel } from "./model.js";
import type { PackedDesign } from "./types.js";
import { MEASURES, percent } from "./wording.js";

type Facts = Omit<PackedDesign, "warnings">;

/** In radians of the round trip: past this a parameter's bounds hold more minima than one effort visits. */
const RUGGED = 100;
/** The share of the accepted power that may go astray without remark. */
const ASTRAY = 0.3;
/** A design is fragile if its tolerances may raise the worst |Γ| by both of these. */
const FRAGILE = { size: 0.01, share: 0.5 };

function onBounds({ parameters, values }: Facts): string[] {
  // Zero is where a thickness or a loss ends, so no bound could be moved past it.
  const held = parameters.filter(({ path, bounds }) => values[path] !== 0 && bounds.includes(values[path]));
  if (held.length === 0) return [];
  const names = held.map(({ path, quantity }) => `${path} = ${formatQuantity(values[path], quantity)}`);
  return [`The best design lies on a bound: ${listOf(names, "and")}. Wider bounds may give a better one.`];
}

function astray({ budget }: Facts): string[] {
  const lost = budget.map(({ reflected, radiated }) => 1 - radiated / (1 - reflected) || 0);
  const most = Math.max(...lost);
  if (most <= ASTRAY) return [];
  const { frequency, radiated, absorbed, surfaceWave } = budget[lost.indexOf(most)];
  const fate =
    absorbed > surfaceWave ? `${percent(absorbed)} is absorbed` : `${percent(surfaceWave)} is guided along the flange`;
  return [
    `A good match is not good radiation: at ${formatFrequency(frequency, 4)}, ${percent(radiated)} of the power is ` +
      `radiated and ${fate}. The aim "power" seeks the most radiated power.`,
  ];
}

/** Apertures that accept no power couple none. */
function mismatched({ aim, budget }: Facts): string[] {
  const { frequency, reflected } = budget.reduce((most, own) => (own.reflected > most.reflected ? own : most));
  if (aim !== "coupling" || reflected <= ASTRAY) return [];
  return [
    `Low coupling is not a good match: at ${formatFrequency(frequency, 4)}, ${percent(reflected)} of the power goes back into the guides.`,
  ];
}

function fragile({ sensitivity, worst, aim }: Facts): string[] {
  const rises = sensitivity.map(({ below, above }) => Math.max(0, below, above));
  if (aim === "bandwidth" || aim === "power" || sum(rises) <= Math.max(FRAGILE.size, FRAGILE.share * worst)) return [];
  const most = Math.max(...rises);
  const { path, tolerance, quantity } = sensitivity[rises.indexOf(most)];
  const change = `±${formatQuantity(tolerance, quantity, 2)} of ${path}`;
  return [
    `The design is fragile: ${change} alone takes the worst ${MEASURES[aim]} from ${formatNumber(worst, 3)} to ${formatNumber(worst + most, 3)}.`,
  ];
}

function bandless({ aim, band, limit }: Facts): string[] {
  if (aim !== "bandwidth" || band) return [];
  return [
    `No design has any band under |Γ| = ${formatNumber(limit!, 3)}. This one comes nearest. Ease the limit, or widen the bounds.`,
  ];
}

function rugged({ axisPhases, space }: DesignModel, effort: number): string[] {
  return space.axes.flatMap(({ parameter: { path, quantity }, bounds }, i) => {
    if (axisPhases[i] <= RUGGED * effort) return [];
    const [from, to] = bounds.map((end) => formatQuantity(end, quantity));
    return `Γ ripples about ${formatNumber(axisPhases[i] / (2 * Math.PI), 2)} times as ${path} goes from ${from} to ${to}, so the search may have missed the best design. Check the units, narrow the bounds, or raise the effort.`;
  });
}

export function remarksOn(facts: Facts, model: DesignModel, effort: number): string[] {
  const meantToRadiate =
    facts.aim !== "power" && facts.aim !== "coupling" && !noFarField(model.space.visit(model.space.guess));
  return [
    ...rugged(model, effort),
    ...bandless(facts),
    ...(meantToRadiate ? astray(facts) : []),
    ...mismatched(facts),
    ...fragile(facts),
    ...onBounds(facts),
  ];
}
