/** The curves that a fit follows: one for each measurement, and one for each S parameter of a pair's two-port. */
import type { Reading } from "../experiment.js";
import { entryOf, measuredEntries, type Entry } from "../two-port.js";

export interface Trace extends Reading {
  /** The measurement that it is part of, from 0. */
  readonly owner: number;
  /** Of a two-port: the entry, and any that the file merely copies from it, which are no further evidence. */
  readonly entries?: readonly Entry[];
}

export const isTransmission = ({ entries }: Trace): boolean => entries !== undefined && entries[0].i !== entries[0].j;

/** The element's own reflection comes first. */
export function tracesOf(reading: Reading, owner: number): Trace[] {
  const { coupling } = reading.measurement;
  if (!coupling) return [{ ...reading, owner }];
  const { element } = reading.c.array!.excitation;
  const later = ({ i, j }: Entry) => Number(i !== element || j !== element);
  const traces: (Trace & { entries: Entry[] })[] = [];
  for (const entry of measuredEntries(coupling).sort((a, b) => later(a) - later(b))) {
    const gamma = entryOf(coupling, entry);
    const twin = traces.find(
      (trace) => isTransmission(trace) === (entry.i !== entry.j) && trace.gamma.every((part, at) => part === gamma[at]),
    );
    if (twin) twin.entries.push(entry);
    else traces.push({ ...reading, measurement: { ...reading.measurement, gamma }, gamma, owner, entries: [entry] });
  }
  return traces;
}

/** The real numbers that one frequency tells. In a pair, S22 is S11 again, and S12 is S21. */
export const numbersIn = ({ coupling }: { coupling?: Float64Array }): number =>
  coupling && measuredEntries(coupling).some(({ i, j }) => i !== j) ? 4 : 2;
