/** One aperture of an array, as if it were alone: its equations in each symmetry class, and the fields that solve them. */
import { abs, complexAt, scale, ZERO, type Complex } from "../../math/complex.js";
import { pairIndex } from "../../math/symmetric.js";
import { modeImpedance, sameMode, type Mode } from "../../physics/modes.js";
import { pointAt } from "../../physics/points.js";
import type { Control } from "../control.js";
import { solveEquations, type Equations } from "../converged/galerkin.js";
import type { CrossSection, EdgeBasis } from "../cross-section.js";

/** One class's functions, of either method. */
export interface ClassBasis {
  readonly symmetry: number;
  readonly basis: Pick<EdgeBasis, "key" | "unknowns" | "sources" | "spectrum">;
  /** With these modes as ports. It is not called for a class that nothing excites. */
  assemble(ports: readonly Mode[]): Promise<Equations>;
}

/** Those functions at one turn. No two sectors of one aperture couple. */
export interface Sector extends Pick<ClassBasis, "symmetry" | "basis"> {
  readonly turn: number;
  equations(): Promise<Equations>;
}

export interface Field {
  readonly sector: Sector;
  readonly coefficients: Float64Array;
}

/** A mode whose outgoing wave is wanted. */
export interface Port {
  readonly mode: Mode;
  readonly turn: number;
  /** Its share of each guide's drive. */
  readonly drive: Complex;
}

/** The field of a port that is sent in alone. */
export interface PortField extends Port, Field {
  /** β = gain × ∫ field · (the neighbours' G f), by reciprocity. It is −z/2. */
  readonly gain: Complex;
  /** β of each port. */
  readonly reflections: readonly Complex[];
}

/** The size of each function: the root of G's diagonal. */
export async function functionSizes({ basis, equations }: Sector): Promise<Float64Array> {
  const { g } = await equations();
  return new Float64Array(basis.unknowns).map((_, at) => Math.sqrt(abs(complexAt(g, pairIndex(at, at)))));
}

export class Element {
  readonly sectors: readonly Sector[];
  /** Each is found when its sector is first solved. */
  readonly portFields: PortField[] = [];

  constructor(
    private readonly section: CrossSection,
    classes: readonly ClassBasis[],
    private readonly ports: readonly Port[],
  ) {
    this.sectors = classes.flatMap(({ symmetry, basis, assemble }) => {
      const named = ports.map(({ mode }) => mode).filter((mode) => section.symmetryOf(mode) === symmetry);
      const modes = named.filter((mode, at) => named.findIndex((other) => sameMode(other, mode)) === at);
      let assembled: Promise<Equations> | undefined;
      const equations = () => (assembled ??= assemble(modes));
      return section.neighbours.turns(symmetry).map((turn) => ({ symmetry, basis, turn, equations }));
    });
  }

  /** The sector's response to each excitation G f. */
  async solve(sector: Sector, sources: readonly Float64Array[], control: Control): Promise<Float64Array[]> {
    const { section, ports, portFields } = this;
    const belongs = ({ mode, turn }: Port) => turn === sector.turn && section.symmetryOf(mode) === sector.symmetry;
    if (sources.length === 0 && ports.every((port, index) => !belongs(port) || portFields[index])) return [];
    const equations = await sector.equations();
    const { coefficients, reflections } = await solveEquations({ ...equations, sources }, control);
    const { k, filling } = pointAt(equations.point, 0);
    const count = equations.ports.length;
    const placeOf = ({ mode }: Port) => equations.ports.findIndex((other) => sameMode(other, mode));
    ports.forEach((port, index) => {
      if (!belongs(port)) return;
      portFields[index] = {
        ...port,
        sector,
        coefficients: coefficients[placeOf(port)],
        gain: scale(modeImpedance(port.mode, section.cutoff(port.mode), k, filling), -0.5),
        reflections: ports.map((to) =>
          belongs(to) ? complexAt(reflections, placeOf(to) * count + placeOf(port)) : ZERO,
        ),
      };
    });
    return coefficients.slice(count);
  }
}
