import { parseNumber } from "../../case/units.js";
import { readMeasurement } from "../../io/measurement.js";
import type { MeasuredSource } from "../state/measured-source.js";

export async function readMeasuredJob({ bytes, port, ...options }: MeasuredSource) {
  return readMeasurement(bytes, { ...options, port: port?.trim() ? parseNumber(port, "port") : undefined });
}
