/** Points as medium.wgsl reads them. Whatever f32 would spoil is worked out here, in f64. */
import { isHighImpedance } from "../../physics/medium.js";
import { LAYER_SIZE, LAYER_THICKNESS, SLOT, pointSize, type PointBatch } from "../../physics/points.js";

const LANES = 4;
/** About what a material costs at one node, in complex multiply-adds. */
const MATERIAL_COST = 60;

export const mediaBytes = ({ layerCount }: PointBatch): number => 4 * LANES * (2 * layerCount + 3);
export const kernelCost = ({ layerCount }: PointBatch): number => MATERIAL_COST * (layerCount + 1);

/** Im √(re + j·im) for im ≥ 0, times `thickness`, in quarter turns less the half turns. */
function phaseOf(re: number, im: number, thickness: number): number {
  const big = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
  const halfTurns = ((re < 0 ? big : im / (2 * big)) * thickness) / Math.PI;
  return 2 * (halfTurns - Math.round(halfTurns));
}

/** [slot][point]: Z with whether it is high, then (jkε, jkμ) and (−k²εμ, thickness, phase) for the material at each offset.
 * The filling has no thickness, and holds there what rounding −k²εμ to f32 left off. */
function packMedia({ data, count, layerCount }: PointBatch, offsets: readonly number[]): Float32Array<ArrayBuffer> {
  const slot = LANES * count;
  const media = new Float32Array(slot * (2 * offsets.length + 1));
  for (let point = 0, start = 0; point < count; point++, start += pointSize(layerCount)) {
    const k = data[start + SLOT.k];
    const zr = (media[LANES * point] = data[start + SLOT.flange]);
    const zi = (media[LANES * point + 1] = data[start + SLOT.flange + 1]);
    media[LANES * point + 2] = isHighImpedance(zr, zi) ? 1 : 0;
    for (let material = 0, to = slot + LANES * point; material < offsets.length; material++, to += 2 * slot) {
      const at = start + offsets[material];
      const er = (media[to] = -k * data[at + 1]);
      const ei = (media[to + 1] = k * data[at]);
      const mr = (media[to + 2] = -k * data[at + 3]);
      const mi = (media[to + 3] = k * data[at + 2]);
      const re = (media[to + slot] = er * mr - ei * mi);
      const im = (media[to + slot + 1] = er * mi + ei * mr);
      if (offsets[material] === SLOT.filling) {
        media[to + slot + 2] = re - media[to + slot];
        media[to + slot + 3] = im - media[to + slot + 1];
      }
      if (offsets[material] < SLOT.layers) continue;
      media[to + slot + 2] = data[at + LAYER_THICKNESS];
      media[to + slot + 3] = phaseOf(re, im, data[at + LAYER_THICKNESS]);
    }
  }
  return media;
}

/** The layers and then the medium. */
export function openMedia(points: PointBatch): Float32Array<ArrayBuffer> {
  const layers = Array.from({ length: points.layerCount }, (_, layer) => SLOT.layers + LAYER_SIZE * layer);
  return packMedia(points, points.conductor ? layers : [...layers, SLOT.medium]);
}

export const guideMedia = (points: PointBatch): Float32Array<ArrayBuffer> => packMedia(points, [SLOT.filling]);
