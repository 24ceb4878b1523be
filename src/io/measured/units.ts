/** The units of frequency and phase, where a file leaves them out or its numbers belie them. */
import { DEGREE } from "../../math/angle.js";
import { InputError } from "../../case/input-error.js";
import { quote, type Evidence } from "./evidence.js";
import { unitName } from "./numbers.js";
import { CHOICE, type PhaseUnit, type TraceRequest } from "./request.js";

/** A finding, and what the user should know of how it was reached. */
export interface Judgement<Value> {
  readonly value: Value;
  readonly warning?: string;
}

/** Where a sweep's last number must lie for one unit alone to put it between 100 MHz and 3.3 THz. None writes kHz unsaid. */
const TELLING_RANGES = [
  { unit: 9, above: 3.3, below: 100 },
  { unit: 6, above: 3300, below: 1e5 },
  { unit: 0, above: 1e8 - 1, below: 3.3e12 },
];

/** The power of ten of a frequency unit that nothing states. */
export function assumeFrequencyUnit(values: readonly number[], subject: string, line: number): Judgement<number> {
  const top = values.reduce((most, value) => Math.max(most, value));
  const { unit } = TELLING_RANGES.find(({ above, below }) => top > above && top < below) ?? {};
  if (unit === undefined) throw new InputError(`${subject} has no frequency unit. Choose ${CHOICE.unit}.`, { line });
  const warning =
    `The file states no frequency unit. ${unitName(unit)} is assumed, as only that puts it among the guides' bands. ` +
    `If that is wrong, choose ${CHOICE.unit}.`;
  return { value: unit, warning };
}

/** With room for rounding. */
const HALF_TURN = 3.15;
const TURN = 2 * HALF_TURN;

/** What the numbers alone suggest, by rising frequency. */
function lookOf(phases: readonly number[]): "degrees" | "likelyDegrees" | "either" | "radians" {
  let [largest, step, turns] = [0, 0, false];
  phases.forEach((phase, at) => {
    const change = Math.abs(phase - (phases[at - 1] ?? phase));
    [largest, step] = [Math.max(largest, Math.abs(phase)), Math.max(step, change)];
    turns ||= change > 0.7 * TURN;
  });
  if (largest <= TURN) return turns && phases.length > 3 ? "radians" : "either";
  if (step > TURN) return "degrees";
  // Unwrapping starts from a principal value, and never steps by more than half a turn.
  return Math.abs(phases[0]) <= TURN && step <= HALF_TURN ? "either" : "likelyDegrees";
}

interface Phases {
  readonly values: readonly number[];
  /** Names them in a message. */
  readonly subject: string;
  readonly line: number;
  /** The unit in their heading or their cells. */
  readonly stated?: PhaseUnit;
  /** Whether their format has degrees by custom, as Touchstone's has. */
  readonly customary: boolean;
}

export function judgePhaseUnit(phases: Phases, request: TraceRequest, evidence: Evidence): Judgement<PhaseUnit> {
  const { values, subject, line, stated, customary } = phases;
  const look = lookOf(values);
  const said = evidence.phaseUnit;
  if (stated) {
    if (stated === "rad" || look !== "radians") return { value: stated };
    return {
      value: stated,
      warning: `The file says that ${subject} is in degrees, but it wraps at ±π, as radians do.`,
    };
  }
  if (customary && look === "degrees") return { value: "deg" };
  if (request.phaseUnit) return { value: request.phaseUnit };
  if (said?.value === "rad") return { value: "rad", warning: `The phase is read in radians, by ${quote(said)}.` };
  if (said || look === "degrees") return { value: "deg" };
  const isChosen = request.format === "ma" || request.format === "db";
  if (!customary && !isChosen && look !== "likelyDegrees") {
    throw new InputError(`${subject} may be in degrees or radians. Choose ${CHOICE.phaseUnit}.`, { line });
  }
  // In degrees, a phase that never leaves ±π is an open circuit's at a low frequency, or nothing real.
  const spread = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  const isSmall = values.every((value) => Math.abs(value) <= HALF_TURN);
  const mayBeRadians = !customary || look === "radians" || (isSmall && spread > 1 && values.length > 3);
  const warning = `The phase is read in degrees, but its values could be radians. If they are, choose ${CHOICE.phaseUnit}.`;
  return { value: "deg", ...(mayBeRadians && { warning }) };
}

export const RADIANS: Record<PhaseUnit, number> = { deg: DEGREE, rad: 1 };
