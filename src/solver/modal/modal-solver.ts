/** The multimode variational method of Loiko and Shcherbinin: F is a sum of the guide's own modes. */
import { Cache } from "../../math/cache.js";
import { add, complexAt, mul, unpack, ZERO, type Complex } from "../../math/complex.js";
import { modeName, sameMode, type Mode } from "../../physics/modes.js";
import { gatherPoints, type PointBatch } from "../../physics/points.js";
import { sumCount, type Backend, type RadialTable } from "../backend.js";
import { checkpoint, inLanes, within, type Control } from "../control.js";
import type { Coupling, FineTable, ModalBasis } from "../cross-section.js";
import type { ClassField, Method } from "../method.js";
import { record, type Ports } from "../ports.js";
import type { ModalMethod, Problem, Solution } from "../problem.js";
import { fold } from "./fold.js";
import { groupByPlan, planCode, planOf, reachOf, type Plan, type Reach } from "./plan.js";
import { ModalSystem } from "./system.js";

/** One class's modes on one cross-section. */
interface Geometry {
  readonly key: string;
  readonly modes: readonly Mode[];
  readonly basis: ModalBasis;
  readonly coupling: Coupling;
  readonly reach: Reach;
}

const CACHE_BYTES = 128 << 20;
/** Bounds the systems that are solved between two checkpoints, in numbers. */
const SYSTEMS_LENGTH = 1 << 20;

export class ModalSolver implements Method<ModalMethod> {
  private readonly geometries = new Cache<Geometry>(
    CACHE_BYTES / 2,
    ({ coupling }) => 12 * coupling.sums.length + 4096,
  );
  private readonly fineTables = new Cache<FineTable>(
    CACHE_BYTES / 2,
    ({ weights, xi }) => weights.byteLength + 64 * xi.length,
  );
  private readonly tables = new Cache<RadialTable>(CACHE_BYTES / 2, ({ weights }) => weights.byteLength + 4096);

  constructor(private readonly backend: Backend) {}

  async solve(
    problem: Problem,
    method: ModalMethod,
    ports: Ports,
    points: PointBatch,
    solution: Solution,
    control: Control,
  ): Promise<void> {
    const geometry = this.geometry(method, ports);
    const system = new ModalSystem(geometry.modes, ports.section, geometry.coupling, ports.modes);
    const reflections = new Float64Array(2 * ports.modes.length ** 2);
    let done = 0;
    for (const [code, members] of groupByPlan(points, geometry.reach)) {
      // A table costs about as much as a thousand points.
      const tableShare = (members.length / points.count) * (1000 / (1000 + members.length));
      const tableControl = within(control, done, done + tableShare);
      const table = await this.table(geometry, planOf(code, geometry.reach), tableControl);
      done += tableShare;
      const pointShare = 1 / points.count - tableShare / members.length;
      const size = Math.ceil(
        Math.min(this.backend.batchLength / (2 * sumCount(table)), SYSTEMS_LENGTH / system.pointLength),
      );
      await inLanes(Math.ceil(members.length / size), this.backend.pipeline, async (part) => {
        const indices = members.subarray(part * size, (part + 1) * size);
        const batch = gatherPoints(points, indices);
        system.solve(batch, await this.backend.radialSums(table, batch, control));
        for (let place = 0; place < batch.count; place++) {
          system.writeReflections(batch, place, reflections);
          record(ports, reflections, problem, solution, indices[place]);
        }
        done += batch.count * pointShare;
        control.onProgress?.(Math.min(1, done));
        await checkpoint(control);
      });
    }
  }

  async field(method: ModalMethod, ports: Ports, point: PointBatch, control: Control): Promise<ClassField> {
    const geometry = this.geometry(method, ports);
    const { modes, coupling, reach } = geometry;
    const table = await this.table(geometry, planOf(planCode(point, 0, reach), reach), control);
    const system = new ModalSystem(modes, ports.section, coupling, ports.modes);
    system.solve(point, await this.backend.radialSums(table, point, control));

    const reflections = new Float64Array(2 * modes.length * ports.modes.length);
    system.writeReflections(point, 0, reflections, [...modes.keys()]);
    const driven = (byPort: (port: number) => Complex) =>
      unpack(ports.drive).reduce((sum, drive, port) => add(sum, mul(drive, byPort(port))), ZERO);
    const amplitudes = modes.map((_, row) => driven((port) => system.amplitude(0, row, port)));
    const reflected = modes.map((_, row) => driven((port) => complexAt(reflections, row * ports.modes.length + port)));
    return {
      reflected: (mode) => reflected[modes.findIndex((own) => sameMode(own, mode))] ?? ZERO,
      spectrum: geometry.basis.spectrum(amplitudes),
    };
  }

  private geometry(method: ModalMethod, { section, symmetry }: Ports): Geometry {
    const modes = method.modes.filter((mode) => section.symmetryOf(mode) === symmetry);
    const key = `${section.key} ${modes.map(modeName).join(" ")}`;
    return this.geometries.obtain(key, () => {
      const basis = section.modalBasis(modes);
      return { key, modes, basis, coupling: basis.coupling(), reach: reachOf(modes, section) };
    });
  }

  private async table({ key, basis }: Geometry, plan: Plan, control: Control): Promise<RadialTable> {
    const fineKey = `${key} ${plan.reach}`;
    const foldedKey = `${fineKey} ${plan.below} ${plan.above} ${plan.far}`;
    const known = this.tables.get(foldedKey);
    if (known) return known;
    const fine = this.fineTables.get(fineKey) ?? (await basis.fineTable(this.backend, plan.reach, control));
    this.fineTables.obtain(fineKey, () => fine);
    return this.tables.obtain(foldedKey, () => fold(fine, plan));
  }
}
