/** What the model says of each standard, on the sample's own guide and flange. */
import type { Case } from "../../case/case.js";
import { faultOf } from "../../case/check.js";
import { InputError } from "../../case/input-error.js";
import { extent } from "../../case/range.js";
import { inputWarnings } from "../../case/warnings.js";
import type { Engine } from "../../engine/engine.js";
import { liquidOf, ROOM_TEMPERATURE } from "../../physics/liquids.js";
import { LAYER_SIZE, pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import { Batcher, type Solved } from "../../sampling/batcher.js";
import type { Control } from "../../solver/control.js";
import type { Load, Standard, StandardModel } from "./types.js";

/** The steps of the slopes: in °C, and as a share of a liquid's standard deviation. */
const [WARMING, STRAYING] = [0.1, 0.2];

const loaded = (c: Case, load: Exclude<Load, "short">): Case => ({ ...c, ...load, unitWarnings: [] });

/** The reference liquids before the aperture, each with the place of its ε in a packed point. */
function liquidsOf({ layers, medium }: Case) {
  const placed = [
    ...layers.map(({ liquid }, layer) => ({ liquid, slot: SLOT.layers + LAYER_SIZE * layer })),
    { liquid: medium === "conductor" ? undefined : medium.liquid, slot: SLOT.medium },
  ];
  return placed.flatMap(({ liquid, slot }) => (liquid ? [{ liquid, slot }] : []));
}

/** Throws if a standard cannot be solved at the case's frequencies, and warns where its model may not hold. */
export function checkStandards(c: Case, standards: readonly Standard[]): string[] {
  return standards.flatMap(({ name, load }) => {
    if (load === "short") return [];
    const fault = faultOf(loaded(c, load), ...extent(c.frequency));
    if (fault) throw new InputError(`${name}: ${fault.message}`, { field: "standards" });
    const warnings = inputWarnings(loaded(c, load)).filter(({ field }) => /^(layers|medium)/.test(field));
    return warnings.map(({ reason }) => `The standard ${name}: ${reason}`);
  });
}

/** Queues a standard on the probe of `c`, and gives the way to its answer. */
export function queueStandard(
  batcher: Batcher,
  c: Case,
  { load }: Standard,
  frequency: Float64Array,
): (solved: readonly Solved[]) => Solved {
  if (load === "short") {
    const gamma = Float64Array.from({ length: 2 * frequency.length }, (_, at) => (at % 2) - 1);
    return () => ({ gamma, error: new Float64Array(frequency.length) });
  }
  const ticket = batcher.add(loaded(c, load), frequency);
  return (solved) => solved[ticket];
}

/** The same with its liquids warmer, and with their ε off. */
function queueStrayed(batcher: Batcher, c: Case, { load }: Standard) {
  if (load === "short" || liquidsOf(loaded(c, load)).length === 0) return undefined;
  const warmer = loaded(c, structuredClone(load));
  for (const { liquid } of liquidsOf(warmer)) liquid.temperature = (liquid.temperature ?? ROOM_TEMPERATURE) + WARMING;
  function stray({ data, layerCount }: PointBatch) {
    for (const { liquid, slot } of liquidsOf(warmer)) {
      const factor = 1 + STRAYING * liquidOf(liquid).accuracy;
      for (let at = slot; at < data.length; at += pointSize(layerCount)) {
        data[at] *= factor;
        data[at + 1] *= factor;
      }
    }
  }
  return [batcher.add(warmer, c.frequency), batcher.add(loaded(c, load), c.frequency, stray)];
}

/** At the case's frequencies, by its method. */
export async function solveStandards(
  c: Case,
  standards: readonly Standard[],
  engine: Engine,
  control: Control,
): Promise<StandardModel[]> {
  const batcher = new Batcher("answer");
  const queued = standards.map((standard) => ({
    nominal: queueStandard(batcher, c, standard, c.frequency),
    strayed: queueStrayed(batcher, c, standard),
  }));
  const solved = await batcher.solve(engine, control);
  return queued.map(({ nominal, strayed }) => {
    const model = nominal(solved);
    if (!strayed) return model;
    const slope = (ticket: number, step: number) =>
      solved[ticket].gamma.map((value, at) => (value - model.gamma[at]) / step);
    return { ...model, byTemperature: slope(strayed[0], WARMING), byReference: slope(strayed[1], STRAYING) };
  });
}
