/** Which model should take some points: one that is known, or a new one. */
import { spreadOver } from "../../math/indices.js";
import { gatherPoints, pointAt } from "../../physics/points.js";
import { ROUGH_TOLERANCE } from "../allowance.js";
import { accuracyFor } from "../converged/climb.js";
import { LEVELS, SMOOTH_LEVEL, TOP_LEVEL } from "../converged/ladder.js";
import { scalesOf } from "../converged/resolution.js";
import type { Ports } from "../ports.js";
import { mostKernels, usualMisfit, type Enrichment } from "./enrichment.js";
import { misfitsOf } from "./evaluate.js";
import type { ReducedModel } from "./model.js";
import { needsOf, servedBy, type Scope } from "./needs.js";
import type { Request } from "./request.js";
import { pointsAhead } from "./steps.js";

/** One band takes this many kernel snapshots a side. A model needs room for two, unless its first batch is large. */
const BAND_KERNELS = 8;
/** A model is worth enriching for points whose kernels it gives this well, and for any while it has so few snapshots. */
const RELATED = { misfit: 0.2, kernels: 32 };
/** A large basis learns slowly. These bound its unknowns over those that the points need, in a new model and in a known one. */
const EXTRAVAGANCE = { new: 1.25, known: 1.3 };

const unknownsAt = ({ section, symmetry }: Ports, ripple: number) =>
  section.edgeBasis(LEVELS[SMOOTH_LEVEL], symmetry, ripple).unknowns;

/** The shortest wave that the functions for this one follow too. */
function largestRipple({ section, symmetry }: Ports, needed: number): number {
  const keyAt = (ripple: number) => section.edgeBasis(LEVELS[0], symmetry, ripple).key;
  const key = keyAt(needed);
  let ripple = needed;
  for (let step = 8 / section.longSide; step > 1e-3; step /= 2) if (keyAt(ripple + step) === key) ripple += step;
  return ripple;
}

/** The scope of a new model for most of these points. It leaves out other ranges of |Z|, and points that need a far larger basis. */
export function scopeFor({ points, ports, needs, method, tolerance, ahead }: Request, open: Uint32Array) {
  const held = open.filter((index) => !Number.isNaN(needs.range[index]));
  const sample = spreadOver(held, 64);
  const kindOf = (index: number) => `${needs.range[index]} ${needs.whole[index]}`;
  const kinds = sample.map(kindOf);
  const [alike] = [...new Set(kinds)]
    .map((kind) => sample.filter((_, at) => kinds[at] === kind))
    .sort((a, b) => b.length - a.length);
  if (!alike) return undefined;
  const middle = (values: ArrayLike<number>) =>
    alike.map((index) => values[index]).sort((a, b) => a - b)[alike.length >> 1];
  const affordable = EXTRAVAGANCE.new * unknownsAt(ports, middle(needs.ripple));
  const members = alike.filter((index) => unknownsAt(ports, needs.ripple[index]) <= affordable);
  const greatest = (values: ArrayLike<number>) => Math.max(...members.map((index) => values[index]));
  const own = spreadOver(members, 8).map((index) => scalesOf(pointAt(points, index)));
  // In half octaves, so that models share their tables.
  const stepped = (wavenumber: number) => 2 ** (Math.ceil(2 * Math.log2(wavenumber)) / 2);
  // Under a slider the basis follows the waves of the next few steps too, if that is no extravagance.
  const coming = ahead
    ? needsOf(pointsAhead(gatherPoints(points, members), ahead), ports, method, tolerance).ripple
    : [];
  const lasting = EXTRAVAGANCE.new * unknownsAt(ports, greatest(needs.ripple));
  const ripple = largestRipple(
    ports,
    Math.max(greatest(needs.ripple), ...coming.filter((own) => unknownsAt(ports, own) <= lasting)),
  );
  const scope: Scope = {
    origin: Math.min(0.5, ...own.map(({ origin }) => origin)),
    open: stepped(Math.max(16 / ports.section.longSide, 1.1 * greatest(needs.reach), ripple)),
    guide: stepped(Math.max(ripple, ...own.map(({ guide }) => guide))),
    ripple,
    wholeKernels: needs.whole[members[0]] === 1,
    range: needs.range[members[0]],
    top: middle(needs.level),
    accuracy: accuracyFor(tolerance / ports.weight),
  };
  if (scope.top > (method.maxLevel ?? TOP_LEVEL)) return undefined;
  const room = mostKernels(ports, scope);
  return room >= BAND_KERNELS * (open.length > 2 * room ? 1 : 2) ? scope : undefined;
}

/** A model, with the means to enrich it if it may learn. */
export interface Candidate {
  readonly model: ReducedModel;
  readonly enrichment?: Enrichment;
}

/** The model that best knows some of these points, if any does. Of equals, it is the first. */
export function relatedModel(
  candidates: readonly Candidate[],
  { points, ports, needs, method, tolerance }: Request,
  open: Uint32Array,
): Candidate | undefined {
  const sample = spreadOver(open, 5);
  const usual = usualMisfit(tolerance);
  const related = candidates.flatMap(({ model, enrichment }) => {
    const { scope } = model;
    const served = sample.filter(servedBy(scope, needs));
    if (
      served.length === 0 ||
      scope.accuracy < accuracyFor(tolerance / ports.weight) ||
      scope.top > (method.maxLevel ?? TOP_LEVEL)
    )
      return [];
    // A model that is far finer than the points need answers as quickly as any, but learns slowly.
    const needed = unknownsAt(ports, Math.max(...served.map((index) => needs.ripple[index])));
    const learns =
      enrichment &&
      unknownsAt(ports, scope.ripple) <= EXTRAVAGANCE.known * needed &&
      (method.tolerance < ROUGH_TOLERANCE || scope.accuracy <= accuracyFor(ROUGH_TOLERANCE / 2 / ports.weight));
    const isSmall = learns && enrichment.kernelCount <= RELATED.kernels && open.length > 1;
    const misfits = misfitsOf(model.compiled!.sides, gatherPoints(points, served)).filter(Number.isFinite);
    if (!(Math.min(...misfits) <= (isSmall ? Number.MAX_VALUE : learns ? RELATED.misfit : usual))) return [];
    // One that leaves points out comes after every one that does not.
    const distance = Math.min(1, Math.max(usual, ...misfits)) + (sample.length - served.length);
    return { model, enrichment: learns ? enrichment : undefined, distance };
  });
  return related.sort((a, b) => a.distance - b.distance)[0];
}
