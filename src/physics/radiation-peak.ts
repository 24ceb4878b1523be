/** The strongest direction of the far field: a grid over the hemisphere, and a climb from its best points. */
import { strongestCones, type Cone } from "./radiation-power.js";
import { quadrantSteps } from "./radiation-spectrum.js";
import { mediumWavenumber } from "./radiation-stack.js";
import { intensity, type FarField } from "./radiation.js";

export interface Peak {
  readonly intensity: number;
  readonly theta: number;
  readonly psi: number;
}

/** The grid's best cones are all climbed, as it may catch the highest lobe off its top. */
const CLIMBS = 4;
/** A climb ends when its steps have shrunk by this much. The top is flat, so the intensity is then within the square of that. */
const FINEST = 2 ** -14;
/** A smaller gain is rounding. Of equal directions the first is kept, so a symmetric pattern peaks at round angles. */
const GAIN = 1 + 1e-9;

const higher = (best: Peak, other: Peak) => (other.intensity > GAIN * best.intensity ? other : best);
const clamped = (angle: number) => Math.min(Math.PI / 2, Math.max(0, angle));

/** The grid lies on the far field's rings. It may step over a leaky wave's narrow cone, so those are climbed too. */
export async function searchPeak(far: FarField, pause: () => Promise<void>): Promise<Peak> {
  const { source, point, sines } = far;
  function toward(anyTheta: number, anyPsi: number): Peak {
    const theta = clamped(anyTheta);
    const psi = source.symmetric ? clamped(anyPsi) : (anyPsi + 2 * Math.PI) % (2 * Math.PI);
    return { intensity: intensity(far, theta, psi), theta, psi };
  }

  function bestOn({ theta, step }: Cone) {
    const steps = 2 * quadrantSteps(source, mediumWavenumber(point) * Math.sin(theta));
    const turn = Math.PI / (2 * steps);
    const around = Array.from({ length: source.symmetric ? steps + 1 : 4 * steps }, (_, at) =>
      toward(theta, at * turn),
    );
    return { start: around.reduce(higher), step, turn };
  }

  function climb({ start, step, turn }: ReturnType<typeof bestOn>): Peak {
    let best = start;
    for (let size = 0.5; size > FINEST;) {
      const { theta, psi } = best;
      const near = [-size, size].flatMap((move) => [
        toward(theta + move * step, psi),
        toward(theta, psi + move * turn),
      ]);
      const next = near.reduce(higher, best);
      if (next === best) size /= 2;
      best = next;
    }
    return best;
  }

  const cones = [];
  for (const sine of sines.slice(1)) {
    cones.push(bestOn({ theta: Math.asin(sine), step: Math.asin(sines[1]) }));
    await pause();
  }
  cones.sort((a, b) => b.start.intensity - a.start.intensity);
  let peak = toward(0, 0);
  for (const cone of [...cones.slice(0, CLIMBS), ...strongestCones(far).map(bestOn)]) {
    peak = higher(peak, climb(cone));
    await pause();
  }
  return peak;
}
