import { withoutFlags } from "../../io/measured/request.js";
import type { Preview } from "../../io/measured/preview.js";
import { inspectMeasurement } from "../../io/measurement.js";
import type { Measurement } from "../../study/measurement.js";
import type { MeasuredSource } from "../state/measured-source.js";
import type { Failure } from "./protocol.js";

/** The data or the reason why there are none. A table has its preview either way. */
export interface Reading {
  readonly data?: Measurement;
  readonly failure?: Failure;
  readonly preview?: Preview;
}

export async function readMeasuredJob({ bytes, port, ...options }: MeasuredSource): Promise<Reading> {
  const { measurement, fault, preview } = await inspectMeasurement(bytes, {
    ...options,
    port: port?.trim() || undefined,
  });
  if (!fault) {
    const { warnings, twoPort } = measurement;
    const notes = twoPort && { twoPort: { ...twoPort, warnings: twoPort.warnings.map(withoutFlags) } };
    return { data: { ...measurement, warnings: warnings.map(withoutFlags), ...notes }, preview };
  }
  const { message, reason, field } = fault;
  return { failure: { message: withoutFlags(message), reason: withoutFlags(reason), field }, preview };
}
