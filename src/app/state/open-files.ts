/** Sends each file that is dropped or chosen to where it belongs. */
import type { CaseFile } from "../../case/case.js";
import { inConvention } from "../inputs/edits.js";
import { panel } from "../inputs/faults.svelte.js";
import { failureOf } from "../worker/protocol.js";
import { address } from "./address.svelte.js";
import { bytesOf, openCase } from "./files.js";
import type { MeasuredSource } from "./measured-source.js";
import { measured } from "./measured.svelte.js";
import { notices } from "./notices.svelte.js";
import { readings } from "./readings.svelte.js";

const VIEWS_OF_MEASURED_DATA = ["", "fit"];

const isCase = ({ name }: File) => /\.json$/i.test(name);

export async function openReadings(files: readonly File[]): Promise<void> {
  const sources: MeasuredSource[] = [];
  const refusals: string[] = [];
  for (const file of files) {
    try {
      sources.push({ name: file.name, bytes: await bytesOf(file) });
    } catch (error) {
      refusals.push(`${file.name} was not opened: ${failureOf(error).message}`);
    }
  }
  if (refusals.length > 0) notices.show({ topic: "readings", tone: "error", message: refusals.join(" ") });
  else notices.dismiss("readings");
  if (sources.length > 0) await readings.add(sources);
}

function takeProbe(file: CaseFile): void {
  readings.typed.guide = inConvention(file, "engineering").guide;
  const message = "The probe is now that file's guide. For the rest of it, open it from another view.";
  if (file.flange ?? file.layers) notices.show({ topic: "case file", tone: "info", message });
}

/**
 * A .json is a case, and one other file is measured data. Several are a probe's raw readings, as any is in the probe
 * view; a case then gives the probe, and leaves the page's own as it is.
 */
export async function openFiles(files: readonly File[]): Promise<void> {
  const data = files.filter((file) => !isCase(file));
  const forProbe = data.length > 1 || address.view === "probe";
  if (forProbe) {
    await openReadings(data);
    address.view = "probe";
    panel.open = true;
  }
  for (const file of files.filter(isCase)) await openCase(file, forProbe ? takeProbe : undefined);
  if (forProbe || data.length === 0) return;
  if (!VIEWS_OF_MEASURED_DATA.includes(address.view)) address.view = "";
  await measured.open(data[0]);
}
