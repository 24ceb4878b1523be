/** A case at given frequencies, as the solver's points. */
import { flangeImpedance } from "../physics/flange.js";
import { writeMaterial } from "../physics/material.js";
import { emptyBatch, LAYER_SIZE, LAYER_THICKNESS, pointAt, pointSize, SLOT } from "../physics/points.js";
import type { Point, PointBatch } from "../physics/points.js";
import type { Case } from "./case.js";
import { kaOf } from "./guide.js";

export const batchFor = (c: Case, count: number): PointBatch =>
  emptyBatch(count, c.layers.length, c.medium === "conductor");

export function writePoint(c: Case, frequency: number, { data, layerCount }: PointBatch, index: number): void {
  const start = index * pointSize(layerCount);
  const z = flangeImpedance(c.flange, frequency);
  data[start + SLOT.k] = kaOf(c, frequency);
  data[start + SLOT.flange] = z[0];
  data[start + SLOT.flange + 1] = z[1];
  writeMaterial(c.guide.filling, frequency, data, start + SLOT.filling);
  if (c.medium !== "conductor") writeMaterial(c.medium, frequency, data, start + SLOT.medium);
  for (let layer = 0; layer < layerCount; layer++) {
    const at = start + SLOT.layers + LAYER_SIZE * layer;
    writeMaterial(c.layers[layer], frequency, data, at);
    data[at + LAYER_THICKNESS] = c.layers[layer].thickness / c.guide.a;
  }
}

export function pointsOf(c: Case, frequencies: ArrayLike<number>): PointBatch {
  const batch = batchFor(c, frequencies.length);
  for (let index = 0; index < batch.count; index++) writePoint(c, frequencies[index], batch, index);
  return batch;
}

export const pointOf = (c: Case, frequency: number): Point => pointAt(pointsOf(c, [frequency]), 0);
