/** A design's settings, checked against its case. Each fault names its setting and its path. */
import type { Case } from "../../case/case.js";
import { printable } from "../../case/fields.js";
import { attempt, InputError } from "../../case/input-error.js";
import { parameterOf, QUANTITY_PARSERS, type Parameter } from "../../case/parameters.js";
import { extent } from "../../case/range.js";
import { parseInteger } from "../../case/units.js";
import { listOf, show } from "../../case/wording.js";
import { indices } from "../../math/indices.js";
import { evenPoints } from "../../math/random.js";
import { formatQuantity } from "../fit/format.js";
import { noFarField } from "../pattern.js";
import { parseSpread, setSame, type Spread } from "../search/settings.js";
import type { Interval } from "../search/space.js";
import { couplingMeasure, scanMeasure, type ArrayMeasure } from "./array-measures.js";
import { parseLimit } from "./limit.js";
import { parseScanRange } from "./scan-range.js";
import { designAxis, DesignSpace } from "./space.js";
import type { AimName, DesignSettings, ScanRange } from "./types.js";

/** Each of the 2ⁿ corners of the bounds is checked, and the search grows faster still. */
const MOST_PARAMETERS = 8;
const MOST_EFFORT = 100;
/** Designs that are checked between the corners of the bounds. */
const INNER_CHECKS = 64;
/** −20 dB. */
const USUAL_LIMIT = 0.1;

export interface Tolerance extends Spread {
  readonly parameter: Parameter;
}

export interface DesignPlan {
  readonly space: DesignSpace;
  readonly aim: AimName;
  readonly scan?: ScanRange;
  /** What an array's aim makes small in place of Γ. */
  readonly measure?: ArrayMeasure;
  readonly limit?: number;
  readonly tolerances: readonly Tolerance[];
  readonly seed: number;
  readonly effort: number;
}

/** The real parameters of a setting's paths, each with the field that its faults name. */
function parametersOf(c: Case, paths: readonly string[], setting: string) {
  if (paths.length > MOST_PARAMETERS) {
    const reason = `${paths.length} parameters are past the limit of ${MOST_PARAMETERS}. Hold some of them fixed.`;
    throw new InputError(reason, { field: setting });
  }
  const found: { parameter: Parameter; field: string }[] = [];
  for (const path of paths) {
    const field = `${setting}.${printable(path)}`;
    const { value: parameter, fault } = attempt(() => parameterOf(c, path));
    if (fault) throw new InputError(fault.reason, { field });
    if (parameter.complex) throw new InputError(`it is complex. Use ${path}.re, ${path}.im or both.`, { field });
    const twin = found.find((other) => setSame(other.parameter, parameter));
    if (twin) throw new InputError(`${twin.parameter.path} sets the same thing. Keep one of the two.`, { field });
    found.push({ parameter, field });
  }
  return found;
}

function boundsOf({ quantity }: Parameter, ends: unknown, field: string): Interval {
  if (!Array.isArray(ends) || ends.length !== 2)
    throw new InputError(`expected its bounds as [from, to], not ${show(ends)}.`, { field });
  if (ends.some((end) => end === null || String(end).trim() === ""))
    throw new InputError("a bound is missing. Give both the least and the greatest value.", { field });
  const [from, to] = ends.map((end) => QUANTITY_PARSERS[quantity](end, field));
  const [first, second] = [from, to].map((end) => formatQuantity(end, quantity, 6));
  if (from > to)
    throw new InputError(`the bounds are reversed: ${first} is above ${second}. Give the lower first.`, { field });
  if (to - from <= 1e-9 * Math.abs(to))
    throw new InputError(`the range is empty: both bounds are ${first}. Move them apart, or hold it fixed.`, { field });
  return [from, to];
}

/**
 * Most limits on a case are monotonic in each parameter, and show at a corner. An aperture that can pass through another
 * shows between them. The search keeps out of any invalid pocket that is too small to be met here.
 */
function checkBounds(space: DesignSpace, fields: readonly string[]): void {
  const { c, axes, corners } = space;
  const invalid = [...corners, ...evenPoints(INNER_CHECKS, axes.length, () => 0.5)].find((at) => space.faultAt(at));
  if (!invalid) return;
  const faultWith = (moved: number[]) => {
    const some = moved.map((i) => axes[i]);
    return new DesignSpace(c, some).faultAt(moved.map((i) => invalid[i]));
  };
  // Those to blame are the ones that cure the fault by going back to the case's own value.
  let blamed = indices(space.axes.length);
  for (const i of indices(space.axes.length)) {
    const fewer = blamed.filter((other) => other !== i);
    if (faultWith(fewer)) blamed = fewer;
  }
  const describe = (i: number) =>
    `${axes[i].parameter.path} = ${formatQuantity(axes[i].value(invalid[i]), axes[i].parameter.quantity)}`;
  const place = `the bounds reach ${blamed.map(describe).join(", ")}, where the case is not valid.`;
  throw new InputError(`${place} ${faultWith(blamed)!.message}`, { field: fields[blamed[0]] });
}

function toleranceOf(parameter: Parameter, written: unknown, field: string): Tolerance {
  const spread = parseSpread(parameter, written, field);
  if (spread.size[0] > 0) return { parameter, ...spread };
  throw new InputError("a tolerance is above 0, and holds both ways. Leave out the sign, or the tolerance.", { field });
}

function checkAim(space: DesignSpace, aim: AimName): void {
  const [lowest, highest] = extent(space.c.frequency);
  if (aim === "bandwidth" && lowest === highest)
    throw new InputError("a bandwidth needs a range of frequencies, and the case has one.", { field: "aim" });
  if (aim !== "power") return;
  const reasons = new Set(space.corners.flatMap((corner) => noFarField(space.visit(corner), highest) ?? []));
  if (reasons.size > 0) throw new InputError(`no power can be radiated: ${listOf([...reasons])}`, { field: "aim" });
}

function arrayAim(
  space: DesignSpace,
  aim: AimName,
  written: DesignSettings["scan"],
): Pick<DesignPlan, "scan" | "measure"> {
  if (written !== undefined && aim !== "scan")
    throw new InputError('a scan range is for the aim "scan". Choose that, or leave it out.', { field: "scan" });
  if (aim !== "coupling" && aim !== "scan") return {};
  if ((space.c.array?.positions.length ?? 0) < 2)
    throw new InputError(`"${aim}" needs an array of two apertures or more. Give the case one.`, { field: "aim" });
  const steered = space.axes.find(({ parameter }) => parameter.key.startsWith("array.scan"));
  if (steered) {
    const field = `vary.${printable(steered.parameter.path)}`;
    throw new InputError(`the case's own scan has no bearing on the aim "${aim}". Hold it fixed.`, { field });
  }
  if (aim === "coupling") return { measure: couplingMeasure(space) };
  const scan = parseScanRange(written);
  return { scan, measure: scanMeasure(space, scan) };
}

export function planDesign(c: Case, settings: DesignSettings): DesignPlan {
  const { vary, aim = "match", tolerances = {}, seed = 1, effort = 1 } = settings;
  const varied = parametersOf(c, Object.keys(vary), "vary");
  if (varied.length === 0)
    throw new InputError("name at least one parameter, such as layers.0.thickness from 0 to 12 mm.", { field: "vary" });
  const axes = varied.map(({ parameter, field }) =>
    designAxis(parameter, boundsOf(parameter, vary[parameter.path], field)),
  );
  const space = new DesignSpace(c, axes);
  const fields = varied.map(({ field }) => field);
  checkBounds(space, fields);
  checkAim(space, aim);
  const { limit = aim === "bandwidth" ? USUAL_LIMIT : undefined } = settings;
  return {
    space,
    aim,
    ...arrayAim(space, aim, settings.scan),
    limit: limit === undefined ? undefined : parseLimit(limit, "limit"),
    tolerances: parametersOf(c, Object.keys(tolerances), "tolerances").map(({ parameter, field }) =>
      toleranceOf(parameter, tolerances[parameter.path], field),
    ),
    seed: parseInteger(seed, "seed", 0, 2 ** 31 - 1),
    effort: parseInteger(effort, "effort", 1, MOST_EFFORT),
  };
}
