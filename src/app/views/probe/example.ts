/** Synthetic readings of methanol, and of the standards. */
import air from "../../../../examples/synthetic-probe/air.s1p?raw";
import { guide } from "../../../../examples/synthetic-probe/probe.json";
import methanol from "../../../../examples/synthetic-probe/sample.s1p?raw";
import short from "../../../../examples/synthetic-probe/short.s1p?raw";
import water from "../../../../examples/synthetic-probe/water.s1p?raw";

export const GUIDE = guide;
export const TEMPERATURE = "25";
export const SOURCES = Object.entries({ short, air, water, methanol }).map(([name, text]) => ({
  name: `synthetic-${name}.s1p`,
  bytes: new TextEncoder().encode(text),
}));
