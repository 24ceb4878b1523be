/**
 * The mutual kernels g₁ = 1/2π ∫ K∥ J₀(ξρ) ξ dξ and g₂ = 1/2π ∫ (K⊥ − K∥)/ξ² J₀(ξρ) ξ dξ, an octave of ρ at a time.
 * A window ends the integrals: what it removes is felt only within the octave's least ρ.
 */
import { besselJ } from "../../math/bessel.js";
import { Cache, keep } from "../../math/cache.js";
import { complexAt, div, mul, pack, scale, setComplex, sub, type Complex } from "../../math/complex.js";
import { liftedContour } from "../../math/contour.js";
import { multiplyTransposed } from "../../math/dense.js";
import { decayFor, gaussRule, termsFor, writeCardinals } from "../../math/interpolation.js";
import { rollOff } from "../../math/window.js";
import { openKernels } from "../../physics/medium.js";
import type { PointBatch } from "../../physics/points.js";
import type { GreenTable } from "../backend.js";
import type { Waves } from "./waves.js";

/** For 1 ≤ ρ ≤ 2, from which every other octave is scaled. */
interface Transform {
  readonly squares: readonly Complex[];
  /** [Gauss node in ρ][ξ node]. */
  readonly weights: Float64Array;
  readonly bytes: number;
}

function transformFor(accuracy: number, origin: number, reach: number): Transform {
  const window = rollOff(reach, 1, accuracy);
  // The integrand is odd, so the rule must start where it is negligible.
  const shape = {
    accuracy,
    origin: origin * Math.exp(-accuracy / 2),
    height: 1,
    turn: 2 * window.end,
    end: window.end,
  };
  const nodes = liftedContour(shape).map(({ at, weight }) => ({
    at,
    weight: scale(mul(mul(weight, at), window.at(at)), 1 / (2 * Math.PI)),
  }));
  const radii = [...gaussRule(termsFor(accuracy, decayFor(3, 0), reach / 2)).nodes].map((at) => 1.5 + at / 2);
  const weights = pack(
    radii.flatMap((radius) => nodes.map(({ at, weight }) => mul(weight, besselJ(0, scale(at, radius))[0]))),
  );
  return { squares: nodes.map(({ at }) => mul(at, at)), weights, bytes: weights.byteLength };
}

/** The error of the cubic through four samples is this × (step × rate of change)⁴. */
const CUBIC_ERROR = 0.023;
/** 1/ρ changes as a wave of this wavenumber times 1/ρ does. */
const STEEPNESS = 2.2;

export class Green {
  /** By the exponent of the octave's start: [Gauss node][g₁, g₂]. */
  private readonly octaves = new Map<number, Float64Array>();
  /** They hold for this point alone. */
  readonly tables = new Cache<GreenTable>(({ values }) => values.byteLength);

  constructor(
    private readonly point: PointBatch,
    private readonly waves: Waves,
    /** The kernels' finest feature near ξ = 0. */
    private readonly origin: number,
    private readonly accuracy: number,
  ) {}

  /** Each round of responses asks for the same few. */
  table(nearest: number, furthest: number): GreenTable {
    return this.tables.obtain(`${nearest} ${furthest}`, () => this.tabulate(nearest, furthest));
  }

  private tabulate(nearest: number, furthest: number): GreenTable {
    const phase = (Math.exp(-this.accuracy) / CUBIC_ERROR) ** 0.25;
    const rate = Math.max(
      STEEPNESS / Math.sqrt(nearest),
      this.waves.reach(nearest, this.accuracy) * Math.sqrt(furthest),
    );
    const step = phase / (2 * rate);
    const start = Math.sqrt(nearest) - 1.5 * step;
    const values = new Float64Array(4 * (Math.ceil((Math.sqrt(furthest) - start) / step) + 3));
    let cardinals = new Float64Array();
    for (let to = 0; to < values.length; to += 4) {
      const radius = (start + (to / 4) * step) ** 2;
      const exponent = Math.floor(Math.log2(radius));
      const samples = this.octave(exponent);
      if (cardinals.length !== samples.length / 4) cardinals = new Float64Array(samples.length / 4);
      writeCardinals(gaussRule(cardinals.length), 2 * (radius / 2 ** exponent) - 3, cardinals);
      for (let from = 0; from < samples.length; from++) values[to + (from & 3)] += cardinals[from >> 2] * samples[from];
    }
    return { start, step, values };
  }

  private octave(exponent: number): Float64Array {
    const known = this.octaves.get(exponent);
    if (known) return known;
    const { accuracy } = this;
    const unit = 2 ** exponent;
    // In steps, so that a sweep and other octaves reuse the transform.
    const reach = 2 ** (Math.ceil(2 * Math.log2(Math.max(4, 1.1 * unit * this.waves.reach(unit, 1.5 * accuracy)))) / 2);
    const origin = 16 ** Math.floor(Math.log2(Math.min(1, this.origin * unit)) / 4);
    const { squares, weights } = keep(`green ${accuracy} ${origin} ${reach}`, () =>
      transformFor(accuracy, origin, reach),
    );
    const integrands = this.integrands(squares.map((square) => scale(square, unit ** -2)));
    const samples = multiplyTransposed(weights, integrands, squares.length).map((value) => value * unit ** -2);
    this.octaves.set(exponent, samples);
    return samples;
  }

  /** K∥ at each ξ², and then (K⊥ − K∥)/ξ². */
  private integrands(squares: readonly Complex[]): Float64Array {
    const count = squares.length;
    const both = new Float64Array(4 * count);
    openKernels(this.point, 0, pack(squares), both, both.subarray(2 * count));
    squares.forEach((square, node) => {
      let first = complexAt(both, node);
      let second = div(sub(complexAt(both, count + node), first), square);
      for (const { xi, residue, polarisation } of this.waves.omitted) {
        const wave = div(residue, sub(square, mul(xi, xi)));
        if (polarisation === "parallel") first = sub(first, wave);
        second = sub(second, scale(div(wave, mul(xi, xi)), polarisation === "parallel" ? -1 : 1));
      }
      setComplex(both, node, first);
      setComplex(both, count + node, second);
    });
    // A constant adds nothing at ρ > 0, but the window would leave a little of it.
    const last = complexAt(both, count - 1);
    for (let node = 0; node < count; node++) setComplex(both, node, sub(complexAt(both, node), last));
    return both;
  }
}
