/**
 * By partial fractions, the n²/2 products of an axis's slopes are sums of under 4n terms: each fraction's square, and
 * P², PQ and Q² over the denominators of a link. A layer is linked to the one before, and every other fraction to the
 * first layer. The links between two layers then have shares of one sign, and nothing cancels.
 *
 * The same for the products of values would lose the digits of thin layers, which are tiny at small κ.
 */
import type { Complex } from "../../math/complex.js";
import { pairCount, pairIndex } from "../../math/symmetric.js";
import type { AxisFractions, Quotients } from "./axis-spectra.js";

interface Link {
  readonly from: number;
  readonly to: number;
  /** Which quotient each end gives. */
  readonly kinds: readonly [keyof Quotients, keyof Quotients];
}

export class SlopeTerms {
  /** The terms that follow the squares. */
  private readonly links: Link[];

  constructor(private readonly axis: AxisFractions) {
    this.links = axis.fractions.flatMap((_, from): Link[] => {
      if (from === axis.basis.sines) return [];
      const to = this.isLayer(from) ? from - 1 : axis.basis.sines;
      const kinds: Link["kinds"][] = [
        ["p", "p"],
        ["p", "q"],
        ["q", "q"],
      ];
      return kinds.slice(0, this.isLayer(from) ? 3 : 2).map((kinds) => ({ from, to, kinds }));
    });
  }

  get count(): number {
    return this.axis.fractions.length + this.links.length;
  }

  /** Adds weight × each term to one node's column of a [term][node] table. */
  add(table: Float64Array, node: number, [wr, wi]: Complex, quotients: Quotients): void {
    const stride = table.length / this.count;
    let at = 2 * node;
    const addProduct = (ar: number, ai: number, br: number, bi: number) => {
      const re = ar * br - ai * bi;
      const im = ar * bi + ai * br;
      table[at] += wr * re - wi * im;
      table[at + 1] += wr * im + wi * re;
      at += stride;
    };
    const { p, q } = quotients;
    this.axis.fractions.forEach(({ a, b }, own) => {
      const re = a * p[2 * own] + b * q[2 * own];
      const im = a * p[2 * own + 1] + b * q[2 * own + 1];
      addProduct(re, im, re, im);
    });
    for (const { from, to, kinds } of this.links) {
      const left = quotients[kinds[0]];
      const right = quotients[kinds[1]];
      addProduct(left[2 * from], left[2 * from + 1], right[2 * to], right[2 * to + 1]);
    }
  }

  /** [pair of functions][term]. */
  expansion(): Float64Array {
    const { mixtures } = this.axis;
    const { count } = this;
    const expansion = new Float64Array(2 * pairCount(mixtures.length) * count);
    for (let i = 0; i < mixtures.length; i++) {
      for (let j = 0; j <= i; j++) {
        const row = expansion.subarray(2 * pairIndex(i, j) * count);
        for (const [first, share] of mixtures[i])
          for (const [second, other] of mixtures[j]) this.expand(first, second, share * other, row);
      }
    }
    return expansion;
  }

  /** Adds `share` of the product of two fractions. */
  private expand(i: number, j: number, share: number, row: Float64Array): void {
    if (i === j) return void (row[2 * i] += share);
    const { fractions } = this.axis;
    const [x, y] = [fractions[i], fractions[j]];
    this.links.forEach(({ from, to, kinds }, link) => {
      const passes = Number(this.leadsThrough(i, from)) - Number(this.leadsThrough(j, from));
      if (passes === 0) return;
      const numerator = kinds[1] === "p" ? x.a * y.a : kinds[0] === "p" ? x.a * y.b + x.b * y.a : x.b * y.b;
      row[2 * (fractions.length + link)] +=
        (share * passes * numerator * (fractions[to].s - fractions[from].s)) / (y.s - x.s);
    });
  }

  /** Whether the links from a fraction to the first layer leave from `through`. */
  private leadsThrough(fraction: number, through: number): boolean {
    return fraction === through || (this.isLayer(fraction) && this.isLayer(through) && through < fraction);
  }

  private isLayer(fraction: number): boolean {
    return this.axis.fractions[fraction].b !== 0;
  }
}
