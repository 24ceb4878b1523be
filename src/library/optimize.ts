import { assignments } from "../case/assignments.js";
import type { CaseFile } from "../case/case.js";
import { checkCase } from "../case/check.js";
import { field, isRecord, optional } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { parseChoice } from "../case/names.js";
import { show } from "../case/wording.js";
import { listed, type Listed } from "../io/lists.js";
import { withValues } from "../study/design/case.js";
import { runOptimize } from "../study/design/optimize.js";
import { AIMS, type DesignSettings, type PackedDesign, type Sketch } from "../study/design/types.js";
import { withEngine } from "./engines.js";
import { optionOf, optionsWith } from "./options.js";
import type { Options } from "./types.js";

export interface OptimizeOptions extends Options, Omit<DesignSettings, "vary" | "tolerances"> {
  /** The bounds of each parameter by its path, or `path=from:to` with commas or as a list. */
  readonly vary: DesignSettings["vary"] | string | readonly string[];
  /** How far each value may be off either way, by its path, or `path=size`. With any, the yield is given. */
  readonly tolerances?: DesignSettings["tolerances"] | string | readonly string[];
  /** Hears of the best design so far, which is not yet verified. */
  readonly onBest?: (best: Sketch) => void;
}

export interface OptimizeResult extends Listed<PackedDesign> {
  /** The case with the best design's values. */
  readonly design: CaseFile;
}

/** Values by path, as an object or as text. The design reads them itself, as their units depend on the case. */
function byPath(value: unknown, form: string, example: string): Record<string, unknown> {
  if (isRecord(value)) return value;
  const items: unknown[] = [value].flat();
  if (!items.every((item) => typeof item === "string"))
    throw new InputError(`expected values by their paths, or text such as "${example}", not ${show(value)}.`);
  const texts = assignments(
    items.flatMap((item) => item.split(",")),
    "",
    form,
    example,
  );
  if (!form.includes(":")) return texts;
  return Object.fromEntries(Object.entries(texts).map(([path, ends]) => [path, ends.split(":")]));
}

const given = <Value>() => optional((value) => value as Value);

const readOptions = optionsWith({
  vary: field((value) => byPath(value, "path=from:to", "layers.0.thickness=0:12mm") as DesignSettings["vary"]),
  tolerances: optional(
    (value) => byPath(value, "path=size", "layers.0.thickness=0.05mm") as DesignSettings["tolerances"],
  ),
  aim: optional((value, name) => parseChoice(value, name, AIMS)),
  scan: given<DesignSettings["scan"]>(),
  limit: given<DesignSettings["limit"]>(),
  seed: given<number | string>(),
  effort: given<number | string>(),
  onBest: optionOf<OptimizeOptions["onBest"]>("a function", (value) => typeof value === "function"),
});

/** As `optimize`, with packed arrays. */
export async function optimizePacked(file: CaseFile, options: OptimizeOptions): Promise<PackedDesign> {
  const { onBest, ...checked } = readOptions(options ?? {});
  const c = checkCase(file);
  const tell = onBest && (({ values, worst }: Sketch) => onBest({ values, worst }));
  return withEngine(checked, async (engine) => (await runOptimize(c, engine, { ...checked, onBest: tell })).design);
}

/** Varies up to 8 real parameters within bounds, for the least worst |Γ| over the case's frequencies or another aim. */
export async function optimize(file: CaseFile, options: OptimizeOptions): Promise<OptimizeResult> {
  const result = await optimizePacked(file, options);
  return { ...listed(result), design: withValues(file, result.values) };
}
