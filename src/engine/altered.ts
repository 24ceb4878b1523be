import type { Engine } from "./engine.js";

/** An engine that answers some calls in its own way, and leaves the rest to `engine`. */
export function altered(engine: Engine, own: Partial<Pick<Engine, "solve" | "aperture">>): Engine {
  return {
    get device() {
      return engine.device;
    },
    solve: (...work) => engine.solve(...work),
    aperture: (...work) => engine.aperture(...work),
    dispose() {},
    ...own,
  };
}
