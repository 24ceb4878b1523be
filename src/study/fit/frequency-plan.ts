/** What a fit at each frequency on its own needs of its cases and its measurements. */
import type { Case, MaterialModel } from "../../case/case.js";
import { InputError } from "../../case/input-error.js";
import { centreFrequency } from "../../case/problem.js";
import { indices } from "../../math/indices.js";
import { sum } from "../../math/statistics.js";
import { materialAt } from "../../physics/material.js";
import type { Experiment, Selection } from "../experiment.js";
import { describeGrid, indexOfFrequency, keepWhere } from "../frequencies.js";
import { checkCurveUnknowns } from "./checks.js";
import type { Dataset, Target } from "./dataset.js";
import type { FitPlan } from "./model.js";
import { plan, selectAll } from "./setup.js";
import { numbersIn } from "./traces.js";
import type { FitSettings } from "./types.js";
import { splitPath } from "./unknowns.js";

const MATERIAL_PATH = /^(?:medium|layers[.[](\d+)\]?)\.(eps|mu|lossTangent)(\.re|\.im)?$/i;

/**
 * The case with each material whose ε or μ is sought as the constant that it is at one frequency. A liquid or a
 * relaxation can then be the first guess for a curve.
 */
export function frozenAt(c: Case, member: number, count: number, solve: readonly string[], frequency: number): Case {
  const frozen = { ...c, layers: [...c.layers] };
  const freeze = (material: MaterialModel): MaterialModel => {
    const bare = { ...material, lossTangent: 0, conductivity: 0 };
    return { ...materialAt(bare, frequency), lossTangent: material.lossTangent, conductivity: material.conductivity };
  };
  for (const path of solve) {
    const { members, inner } = splitPath(count, path, "solve");
    const [matched, index] = MATERIAL_PATH.exec(inner.trim()) ?? [];
    if (!matched || !members.includes(member)) continue;
    const layer = c.layers[Number(index)];
    if (layer) frozen.layers[Number(index)] = { ...freeze(layer), thickness: layer.thickness };
    else if (index === undefined && c.medium !== "conductor") frozen.medium = freeze(c.medium);
  }
  return frozen;
}

function onCommonGrid(experiments: readonly Experiment[], settings: FitSettings): Selection[] {
  const selections = selectAll(experiments, settings);
  const grids = selections.map(({ c }) => c.frequency);
  const shared = (frequency: number) => grids.every((grid) => indexOfFrequency(grid, frequency) >= 0);
  const count = grids[0].filter(shared).length;
  if (grids.every(({ length }) => length === count)) return selections;
  if (count < Math.min(...grids.map(({ length }) => length)) / 10 || count === 0) {
    const described = grids.map((grid, member) => `measurement ${member + 1} has ${describeGrid(grid)}`);
    throw new InputError(
      `A joint fit per frequency needs the same frequencies in every measurement, but ${described.join(", and ")}. ` +
        "Measure on one grid, or fit over the band.",
    );
  }
  const narrowed = experiments.map((experiment, member) => {
    const kept = keepWhere(experiment.measurement, shared);
    const note = `Used the ${count} of its ${grids[member].length} frequencies that every measurement has.`;
    const warnings = [...kept.warnings, ...(grids[member].length > count ? [note] : [])];
    return { ...experiment, measurement: { ...kept, warnings } };
  });
  return selectAll(narrowed, settings);
}

export function planPerFrequency(experiments: readonly Experiment[], settings: FitSettings): FitPlan {
  const selections = onCommonGrid(experiments, settings).map(({ c, ...rest }, member) => ({
    ...rest,
    c: frozenAt(c, member, experiments.length, settings.solve, centreFrequency(c)),
  }));
  const planned = plan(selections, settings);
  checkCurveUnknowns(planned.space, sum(selections.map(({ measurement }) => numbersIn(measurement))));
  return planned;
}

/** One for each frequency, with that point of every measurement. */
export function targetsByFrequency(data: Dataset): Target[] {
  const members = indices(data.readings.length).map((member) => data.pointsOf(member));
  if (members.some(({ length }) => length !== members[0].length))
    throw new InputError("The calibration fails at frequencies that differ between the measurements. Limit the band.");
  return members[0].map((_, n) => data.target(members.map((points) => points[n])));
}
