/** The multimode variational method of Loiko and Shcherbinin: F is a sum of the guide's own modes. */
import { Cache } from "../../math/cache.js";
import { pack, rowTimes, unpack, ZERO } from "../../math/complex.js";
import { modeName, sameMode, type Mode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import type { Numbers, RadialTable } from "../backend.js";
import { checkpoint, inLanes, type Control } from "../control.js";
import type { Equations } from "../converged/galerkin.js";
import { addCoupled, type Coupling, type CrossSection, type FineTable, type ModalBasis } from "../cross-section.js";
import type { ClassField, Method } from "../method.js";
import type { Ports } from "../ports.js";
import type { ModalMethod, Problem, Solution } from "../problem.js";
import { ModalBatch } from "./batch.js";
import { fold } from "./fold.js";
import { groupByPlan, planCode, planOf, reachOf, type TablePlan, type Reach } from "./plan.js";
import { ModalSystem, type ModalBackend, type ModalEquations } from "./system.js";

/** One class's modes on one cross-section. */
interface Geometry {
  readonly key: string;
  readonly modes: readonly Mode[];
  readonly basis: ModalBasis;
  readonly coupling: Coupling;
  readonly reach: Reach;
}

/** A table costs about as much as this many points. */
const TABLE_POINTS = 1000;

/** The fine tables that one call is making, which its groups share. */
type FineTables = Map<string, Promise<FineTable>>;

function equationsOf({ modes, coupling }: Geometry, { section, modes: ports, drive }: Ports): ModalEquations {
  return { modes, cutoffs: modes.map((mode) => section.cutoff(mode)), coupling, ports, drive };
}

export class ModalSolver implements Method<ModalMethod> {
  private readonly geometries = new Cache<Geometry>(({ coupling }) => 12 * coupling.sums.length);
  private readonly fineTables = new Cache<FineTable>(({ weights, xi }) => weights.byteLength + 64 * xi.length);
  private readonly tables = new Cache<RadialTable>(({ weights }) => weights.byteLength);

  constructor(private readonly backend: ModalBackend) {}

  async solve(
    problem: Problem,
    method: ModalMethod,
    ports: Ports,
    points: PointBatch,
    solution: Solution,
    control: Control,
  ): Promise<void> {
    const geometry = this.geometry(method, ports);
    const batch = new ModalBatch(this.backend, equationsOf(geometry, ports), { problem, ports, points, solution });
    const { signal, onProgress } = control;
    let done = 0;
    const advance = (share: number) => onProgress?.(Math.min(1, (done += share)));
    const underWay: FineTables = new Map();

    // A group's table is made when its first part is due, and forgotten after its last.
    const parts = [...groupByPlan(points, geometry.reach)].flatMap(([code, members]) => {
      const tableShare = (members.length / points.count) * (TABLE_POINTS / (TABLE_POINTS + members.length));
      const pointShare = 1 / points.count - tableShare / members.length;
      let tabulated = 0;
      const tabulate = (fraction: number) => {
        advance(tableShare * (fraction - tabulated));
        tabulated = fraction;
      };
      const plan = planOf(code, geometry.reach);
      let table: Promise<RadialTable> | undefined;
      const count = Math.ceil(members.length / batch.partSize);
      return Array.from({ length: count }, (_, part) => async () => {
        const own = (table ??= this.table(geometry, plan, { signal, onProgress: tabulate }, underWay));
        if (part === count - 1) table = undefined;
        const indices = members.subarray(part * batch.partSize, (part + 1) * batch.partSize);
        await batch.solve(await own, indices, { signal });
        tabulate(1);
        advance(indices.length * pointShare);
        await checkpoint(control);
      });
    });
    await inLanes(parts.length, this.backend.pipeline, (part) => parts[part]());
  }

  async field(method: ModalMethod, ports: Ports, point: PointBatch, control: Control): Promise<ClassField> {
    const geometry = this.geometry(method, ports);
    const { modes, coupling, basis } = geometry;
    const system = new ModalSystem(modes, ports.section, coupling, ports.modes);
    const reflections = system.reflections(point, await this.sumsAt(geometry, point, control), [...modes.keys()]);
    const byPort = pack(modes.flatMap((_, row) => ports.modes.map((_, port) => system.amplitude(0, row, port))));
    const driven = (matrix: Float64Array) => modes.map((_, row) => rowTimes(matrix, row, ports.drive));
    const reflected = driven(reflections);
    return {
      reflected: (mode) => reflected[modes.findIndex((own) => sameMode(own, mode))] ?? ZERO,
      spectrum: basis.spectrum(driven(byPort)),
    };
  }

  /** For an array: one class's modes as the unknowns of Galerkin's equations, in which they are all kept. */
  classBasis(method: ModalMethod, section: CrossSection, symmetry: number, point: PointBatch, control: Control) {
    const geometry = this.geometry(method, { section, symmetry });
    const { key, modes, basis, coupling } = geometry;
    const spectrum = (coefficients: Float64Array) => basis.spectrum(unpack(coefficients.subarray(0, 2 * modes.length)));
    const assemble = async (ports: readonly Mode[]): Promise<Equations> => {
      const g = new Float64Array(2 * coupling.ends.length);
      addCoupled(g, coupling, await this.sumsAt(geometry, point, control));
      const kept = modes.map((mode) => ({
        mode,
        cutoff: section.cutoff(mode),
        overlaps: Float64Array.from(modes, (other) => Number(other === mode)),
      }));
      return { g, kept, ports, point };
    };
    return { symmetry, basis: { key, unknowns: modes.length, sources: basis.sources, spectrum }, assemble };
  }

  /** The radial sums of a batch's one point. */
  private async sumsAt(geometry: Geometry, point: PointBatch, control: Control): Promise<Numbers> {
    const plan = planOf(planCode(point, 0, geometry.reach), geometry.reach);
    return this.backend.radialSums(await this.table(geometry, plan, control), point, control);
  }

  private geometry(method: ModalMethod, { section, symmetry }: Pick<Ports, "section" | "symmetry">): Geometry {
    const modes = method.modes.filter((mode) => section.symmetryOf(mode) === symmetry);
    const key = `${section.key} ${modes.map(modeName).join(" ")}`;
    return this.geometries.obtain(key, () => {
      const basis = section.modalBasis(modes);
      return { key, modes, basis, coupling: basis.coupling(), reach: reachOf(modes, section) };
    });
  }

  private async table(
    { key, basis }: Geometry,
    plan: TablePlan,
    control: Control,
    underWay: FineTables = new Map(),
  ): Promise<RadialTable> {
    const fineKey = `${key} ${plan.reach}`;
    const foldedKey = `${fineKey} ${plan.below} ${plan.above} ${plan.far}`;
    const known = this.tables.get(foldedKey);
    if (known) return known;
    let fine = this.fineTables.get(fineKey);
    if (!fine) {
      const making = underWay.get(fineKey) ?? basis.fineTable(this.backend, plan.reach, control);
      underWay.set(fineKey, making);
      const made = await making.finally(() => underWay.delete(fineKey));
      fine = this.fineTables.obtain(fineKey, () => made);
    }
    return this.tables.obtain(foldedKey, () => fold(fine, plan));
  }
}
