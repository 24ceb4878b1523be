/** The models that a fit climbs through, from cheap to exact. */
import type { Case } from "../../case/case.js";
import { crossSectionOf, propagatingModes } from "../../case/guide.js";
import { extent } from "../../case/range.js";
import { SMOOTH_LEVEL } from "../../solver/converged/ladder.js";
import type { Method, Prediction } from "./model.js";

/** The error of Γ that is worth reaching where it comes cheaply, being well under the noise of any measurement. */
const FINE = 1e-4;
const LIGHT_LEVEL = SMOOTH_LEVEL - 1;
/** Where the flange is a good conductor the modal method is this far from the true Γ, or less. */
export const MODAL_ERROR = 0.03;

const onLevel = (level: number): Method => ({ kind: "converged", tolerance: FINE, minLevel: level, maxLevel: level });

/** Two more indices on each side than propagate or are incident: 15 modes for TE10. */
function searchModes(c: Case) {
  const { symmetryOf, modesUpTo } = crossSectionOf(c);
  const classes = [...new Set(c.incident.map(({ mode }) => symmetryOf(mode)))];
  const present = [...c.incident.map(({ mode }) => mode), ...propagatingModes(c, extent(c.frequency)[1])].filter(
    (mode) => classes.includes(symmetryOf(mode)),
  );
  const [maxM, maxN] = (["m", "n"] as const).map((index) => Math.max(...present.map((mode) => mode[index])) + 4);
  return modesUpTo(maxM, maxN, classes);
}

export class Methods {
  /** Microseconds a point, but blind to the flange. */
  readonly cheap: Method;
  /** Milliseconds a point, and follows every unknown well enough to steer by. */
  readonly rough: Method;
  /** Whether the light basis, which is enough on a good conductor, has proved too coarse. */
  private outgrown = false;

  constructor(private readonly c: Case) {
    const modes = searchModes(c);
    const own = c.method;
    this.cheap = own.kind === "modal" && own.modes.length <= 2 * modes.length ? own : { kind: "modal", modes };
    this.rough = own.kind === "modal" ? own : onLevel(0);
  }

  /** For the derivatives behind the uncertainties. */
  get fine(): Method {
    return this.c.method.kind === "converged" && this.outgrown ? onLevel(LIGHT_LEVEL) : this.rough;
  }

  /** Runs `predict` on the case's own model. */
  exactly(predict: (method: Method) => Promise<Prediction[]>): Promise<Prediction[]> {
    return this.c.method.kind === "modal" ? predict(this.c.method) : this.converged(predict);
  }

  /** Runs `predict` on the converged model, whatever the case names. */
  async converged(predict: (method: Method) => Promise<Prediction[]>): Promise<Prediction[]> {
    const asked = this.c.method.kind === "converged" ? this.c.method.tolerance : 1;
    if (!this.outgrown && asked >= FINE) {
      const light = await predict(onLevel(LIGHT_LEVEL));
      this.outgrown = light.some(({ error }) => extent(error!)[1] > FINE);
      if (!this.outgrown) return light;
    }
    return predict({ kind: "converged", tolerance: Math.min(asked, 10 * FINE), minLevel: SMOOTH_LEVEL });
  }
}
