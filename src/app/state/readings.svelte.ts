/** Raw readings, each with its role: the standards, which every view calibrates with, and the probe's samples. */
import * as z from "zod/mini";
import type { CaseFile } from "../../case/case.js";
import { isRecord } from "../../case/fields.js";
import { parseTemperature } from "../../case/units.js";
import { listOf } from "../../case/wording.js";
import type { PackedMeasurement } from "../../library/experiment.js";
import type { NamedStandard } from "../../study/calibration/describe.js";
import { attempt } from "../attempt.js";
import { KeptFiles } from "./kept-files.svelte.js";
import { SOURCE, type MeasuredSource } from "./measured-source.js";
import {
  assignRoles,
  DESCRIBED,
  FEWEST_STANDARDS,
  isStandard,
  SAMPLE,
  startCalibration,
  UNUSED,
  USUAL_STANDARDS,
} from "./roles.js";
import { storedFields, TYPED, withDefault } from "./stored.svelte.js";

const RAW_READING = z.object({
  /** Its name is unique among the readings. */
  source: SOURCE,
  role: z.string(),
  /** What a described standard puts before the aperture. */
  load: z.optional(z.custom<Partial<CaseFile>>(isRecord)),
  synthetic: z.optional(z.boolean()),
});
export type RawReading = z.infer<typeof RAW_READING>;

const GUIDE = z.custom<CaseFile["guide"]>((guide) => typeof guide === "string" || isRecord(guide));
/** The probe is as a case has it, and null until one is chosen. */
const PROBE = { temperature: TYPED, guide: withDefault(z.nullable(GUIDE), null) };

export const standardOf = ({ source, role, load }: RawReading): NamedStandard =>
  role === DESCRIBED ? { name: source.name, case: load } : { name: role };

/** Standards come first, in their usual order, and what is not used comes last. */
function rankOf({ role }: RawReading): number {
  const order = [...USUAL_STANDARDS, DESCRIBED, SAMPLE, UNUSED];
  return order.indexOf(order.includes(role) ? role : DESCRIBED);
}

class Readings extends KeptFiles<RawReading> {
  readonly #own = storedFields("probe", PROBE);
  readonly #ofExample = storedFields("probe-example", PROBE);

  readonly standards = $derived(this.items.filter(({ role }) => isStandard(role)));
  readonly samples = $derived(this.items.filter(({ role }) => role === SAMPLE));
  readonly synthetic = $derived(this.items.some(({ synthetic }) => synthetic));

  /** The example has its own, so that they can neither replace the user's nor pass for them. */
  readonly typed = $derived(this.synthetic ? this.#ofExample : this.#own);

  /** In °C. */
  readonly temperature = $derived(
    attempt(() =>
      this.typed.temperature.trim() ? parseTemperature(this.typed.temperature, "temperature") : undefined,
    ),
  );

  /** Why there is no calibration yet. */
  readonly lack: string | undefined = $derived.by(() => {
    const unread = this.standards.find((standard) => this.contentsOf(standard).failure);
    if (unread) return `${unread.source.name} could not be read. Mend it, or give it another role.`;
    if (this.temperature.fault) return "The temperature is not valid.";
    if (this.standards.length >= FEWEST_STANDARDS) return undefined;
    const missing = USUAL_STANDARDS.filter((usual) => !this.standards.some(({ role }) => role === usual));
    const wanted = listOf(missing.slice(0, FEWEST_STANDARDS - this.standards.length), "and");
    return `A calibration takes three standards. Add ${wanted.replace("short", "a short")}, or give a file that role.`;
  });

  readonly calibration: Pick<PackedMeasurement, "standards" | "temperature"> | undefined = $derived.by(() => {
    if (this.lack || !this.standards.every((standard) => this.contentsOf(standard).data)) return undefined;
    return {
      standards: this.standards.map((one) => ({ ...standardOf(one), measurement: this.contentsOf(one).data! })),
      temperature: this.temperature.value,
    };
  });

  /**
   * A file takes the place and the role of its namesake. A new short and air start a new calibration, which the earlier
   * readings are no part of. The example makes way for anything.
   */
  async add(sources: readonly MeasuredSource[]): Promise<void> {
    await this.restored;
    if (this.synthetic) this.items = [];
    const fresh = sources.filter(({ name }, at) => sources.findLastIndex((other) => other.name === name) === at);
    const anew = startCalibration(fresh.map(({ name }) => name));
    const kept = this.items.flatMap((item) => {
      const source = fresh.find(({ name }) => name === item.source.name);
      if (source) return item.role === UNUSED ? [] : { ...item, source };
      return anew ? { ...item, role: UNUSED } : item;
    });
    const added = fresh.filter((source) => !kept.some((item) => item.source === source));
    const roles = assignRoles(
      added.map(({ name }) => name),
      kept.map(({ role }) => role),
    );
    const all = [...kept, ...added.map((source, at) => ({ source, role: roles[at] }))];
    this.items = all.sort((a, b) => rankOf(a) - rankOf(b));
  }

  change(item: RawReading, changes: Partial<RawReading>): void {
    this.items = this.items.map((other) => (other === item ? { ...item, ...changes } : other));
  }

  remove(item: RawReading): void {
    this.items = this.items.filter((other) => other !== item);
  }
}

export const readings = new Readings("readings", RAW_READING);
