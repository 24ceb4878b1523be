import type { Complex } from "../math/complex.js";
import { picked } from "../math/indices.js";

/** Relative ε and μ at one frequency, for e^{+jωt}: loss is Im < 0. */
export interface Material {
  readonly eps: Complex;
  readonly mu: Complex;
}

export interface Layer extends Material {
  readonly thickness: number;
}

/** Everything that may change from one solve to the next on one cross-section. Lengths are in units of a. */
export interface Point {
  /** The free-space wavenumber: ka. */
  readonly k: number;
  /** The flange's surface impedance, normalised to free space. */
  readonly flange: Complex;
  readonly filling: Material;
  /** From the flange outward. */
  readonly layers: readonly Layer[];
  readonly medium: Material | "conductor";
}

/** Points packed end to end, so that a sweep allocates nothing per point and a batch crosses to a thread or a GPU whole. */
export interface PointBatch {
  readonly count: number;
  readonly layerCount: number;
  /** Whether a conductor closes the stack. The medium's slots are then 0. */
  readonly conductor: boolean;
  readonly data: Float64Array;
}

/** Offsets within a packed point. A material is ε′ ε″ μ′ μ″; a layer is a material and then its thickness. */
export const SLOT = { k: 0, flange: 1, filling: 3, medium: 7, layers: 11 } as const;
export const LAYER_SIZE = 5;
export const LAYER_THICKNESS = 4;

export const AIR: Material = { eps: [1, 0], mu: [1, 0] };

export const pointSize = (layerCount: number): number => SLOT.layers + LAYER_SIZE * layerCount;

export function emptyBatch(count: number, layerCount: number, conductor: boolean): PointBatch {
  return { count, layerCount, conductor, data: new Float64Array(count * pointSize(layerCount)) };
}

/** A view of the points from `start` up to `end`. */
export function sliceBatch(batch: PointBatch, start: number, end: number): PointBatch {
  const size = pointSize(batch.layerCount);
  const count = Math.min(end, batch.count) - start;
  return { ...batch, count, data: batch.data.subarray(start * size, (start + count) * size) };
}

/** Packs points that share their number of layers and their kind of backing. */
export function packPoints(points: readonly Point[]): PointBatch {
  const batch = emptyBatch(points.length, points[0].layers.length, points[0].medium === "conductor");
  const flat = ({ eps, mu }: Material) => [...eps, ...mu];
  points.forEach(({ k, flange, filling, layers, medium }, index) => {
    const stack = layers.flatMap((layer) => [...flat(layer), layer.thickness]);
    const values = [
      k,
      ...flange,
      ...flat(filling),
      ...(medium === "conductor" ? [0, 0, 0, 0] : flat(medium)),
      ...stack,
    ];
    batch.data.set(values, index * pointSize(batch.layerCount));
  });
  return batch;
}

export function pointAt({ data, layerCount, conductor }: PointBatch, index: number): Point {
  const start = index * pointSize(layerCount);
  const material = (at: number): Material => ({ eps: [data[at], data[at + 1]], mu: [data[at + 2], data[at + 3]] });
  return {
    k: data[start + SLOT.k],
    flange: [data[start + SLOT.flange], data[start + SLOT.flange + 1]],
    filling: material(start + SLOT.filling),
    layers: Array.from({ length: layerCount }, (_, layer) => {
      const at = start + SLOT.layers + LAYER_SIZE * layer;
      return { ...material(at), thickness: data[at + LAYER_THICKNESS] };
    }),
    medium: conductor ? "conductor" : material(start + SLOT.medium),
  };
}

/** A new batch of the chosen points. */
export function gatherPoints(batch: PointBatch, indices: ArrayLike<number>): PointBatch {
  return { ...batch, count: indices.length, data: picked(batch.data, indices, pointSize(batch.layerCount)) };
}

/** The layers and the half-space, from the flange outward. */
export const outsideMaterials = <Own>({
  layers,
  medium,
}: {
  layers: readonly Own[];
  medium: Own | "conductor";
}): Own[] => (medium === "conductor" ? [...layers] : [...layers, medium]);

const isPassive = (data: Float64Array, at: number) =>
  data[at] > 0 && data[at + 1] <= 0 && data[at + 2] > 0 && data[at + 3] <= 0;

/** Whether a point is passive, with ε′ and μ′ above 0 and no negative thickness. It allocates nothing. */
export function isPhysical({ data, layerCount, conductor }: PointBatch, index: number): boolean {
  const start = index * pointSize(layerCount);
  let depth = 0;
  for (let layer = 0, at = start + SLOT.layers; layer < layerCount; layer++, at += LAYER_SIZE) {
    if (!isPassive(data, at) || !(data[at + LAYER_THICKNESS] >= 0)) return false;
    depth += data[at + LAYER_THICKNESS];
  }
  return (
    data[start + SLOT.flange] >= 0 &&
    isPassive(data, start + SLOT.filling) &&
    (conductor ? depth > 0 : isPassive(data, start + SLOT.medium))
  );
}
