/** The waves that carry a field from one aperture to another, and so set how finely it must be sampled. */
import { abs, distance, mul, scale, sqrt } from "../../math/complex.js";
import { layerReach } from "../../physics/layer-reach.js";
import { outsideMaterials, pointAt, type PointBatch } from "../../physics/points.js";
import { exactPole, likelyPoles, type ExactPole } from "../../physics/surface-poles.js";

interface Wave {
  readonly wavenumber: number;
  /** In nepers per unit length, at least. */
  readonly decay: number;
}

/** The most radians across the aperture of a surface wave that is followed. The grid's pairs grow as its fourth power. */
const FOLLOWED_PHASE = 90;
/** A wave that a stack guides lies partly outside a lossy layer, so only this share of the layer's own loss is counted on. */
const GUIDED_LOSS = 1 / 3;

export class Waves {
  private readonly followed: Wave[];
  /** The surface waves that are too short to follow. They are taken out of the kernels. */
  readonly omitted: ExactPole[] = [];

  constructor(batch: PointBatch, diameter: number) {
    const point = pointAt(batch, 0);
    const loss = point.layers.length > 0 ? GUIDED_LOSS : 1;
    this.followed = outsideMaterials(point).map(({ eps, mu }, place) => {
      const [phase, decay] = scale(sqrt(mul(eps, mu)), point.k);
      const reach = place < point.layers.length ? layerReach(batch, 0, place) : Infinity;
      return { wavenumber: Math.min(phase, reach), decay: reach < phase ? 0 : loss * Math.abs(decay) };
    });
    for (const likely of likelyPoles(point)) {
      const exact = exactPole(point, likely);
      const [wavenumber, decay] = (exact ?? likely).xi;
      if (wavenumber * diameter <= FOLLOWED_PHASE)
        this.followed.push({ wavenumber, decay: Math.abs(decay) * (exact ? 1 : loss) });
      // Within 45° of the real axis it is a wave. Further off it dies within its own length.
      else if (
        exact &&
        Math.abs(decay) < wavenumber &&
        this.omitted.every(({ xi }) => distance(xi, exact.xi) > 1e-6 * abs(xi))
      )
        this.omitted.push(exact);
    }
  }

  /** The largest wavenumber of a wave that loses under `nepers` over a distance. */
  reach(distance: number, nepers: number): number {
    return Math.max(0, ...this.followed.map(({ wavenumber, decay }) => (decay * distance < nepers ? wavenumber : 0)));
  }
}
