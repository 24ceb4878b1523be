/** The message for a path that is no parameter of a case. */
import type { Case, MaterialModel } from "../case.js";
import { materialsOf } from "../materials.js";
import { PERMITTIVITY_MODELS } from "../schema/material.js";
import { ALL_SHAPES, SHAPES } from "../shapes.js";
import { didYouMean, listOf } from "../wording.js";
import { sizePaths } from "./size.js";

/** Why a material lacks the parameter `key`, given the paths that it has. */
function whyNotFree(model: MaterialModel, key: string, paths: string[]): string | undefined {
  if (key === "temperature") return 'this material has no temperature to vary. Use one that has, such as "water".';
  const kind = (["debye", "coleCole", "relaxations", "liquid", "table"] as const).find((name) => model[name]);
  if (!kind) return undefined;
  const own = paths.filter((path) =>
    /\.(debye|coleCole|relaxations)\.|\.(temperature|concentration|salinity)$/.test(path),
  );
  const use = own.length > 0 ? `Use ${listOf(own.slice(0, 5))}, or give` : "Give";
  const name = PERMITTIVITY_MODELS[kind === "liquid" ? "material" : kind];
  return `this material is ${name}. ${use} it as {"${key.startsWith("mu") ? "mu" : "eps"}": …} in the case.`;
}

/** `paths` are those that the case has. */
export function whyAbsent(c: Case, path: string, paths: string[]): string {
  const layer = /^layers\.(\d+)/.exec(path);
  if (layer && Number(layer[1]) >= c.layers.length)
    return c.layers.length === 0
      ? "the case has no layers. Add one to the case first."
      : `layers count from 0, so the last is layers.${c.layers.length - 1}.`;
  if (/^(flange\.)?z(\.re|\.im)?$/.test(path))
    return 'the flange is given by a model, so z is not free. Give it as {"z": …} in the case.';
  if (path.startsWith("medium.") && c.medium === "conductor")
    return "the medium is a conductor, which has no parameters.";
  if (/^(array|scan)\./.test(path)) {
    const own = paths.filter((known) => /^(array|scan)\./.test(known));
    if (!c.array) return 'the case is one aperture. Give it an "array" first.';
    return `not a parameter of this array.${didYouMean(path, own)} Use a path such as ${listOf(own.slice(-4))}.`;
  }
  const shape = SHAPES[c.guide.kind];
  const other = ALL_SHAPES.find((known) =>
    sizePaths(known).some((key) => key.toLowerCase() === path.trim().toLowerCase()),
  );
  if (other) return `it belongs to a ${other.noun}, and this is a ${shape.noun}. Use ${listOf(sizePaths(shape))}.`;
  const owner = path.replace(/\.(eps|mu|lossTangent|temperature)(\.re|\.im)?$/, "");
  const model = materialsOf(c).find(({ field }) => field === owner && owner !== path)?.model;
  const ofOwner = paths.filter((known) => known.startsWith(`${owner}.`));
  const reason = model && whyNotFree(model, path.slice(owner.length + 1), ofOwner);
  if (reason) return reason;
  const examples = paths.filter((known) =>
    /^(z\.re|aspect|layers\.0\.(thickness|eps\.re)|medium\.eps\.re)$/.test(known),
  );
  return `not a parameter of this case.${didYouMean(path, paths)} Use a path such as ${listOf(examples)}.`;
}
