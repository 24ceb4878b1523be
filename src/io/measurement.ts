/** Measured data: Touchstone 1 and 2, CITIfile, MDIF, tables of text, and workbooks. */
import { InputError } from "../case/input-error.js";
import { show } from "../case/wording.js";
import type { Measurement } from "../study/measurement.js";
import { chooseBlock, textBlocks, type Block } from "./measured/blocks.js";
import { previewOf, type Preview } from "./measured/preview.js";
import { requestOf, type MeasurementOptions } from "./measured/request.js";
import { withOtherPorts } from "./measured/two-port.js";
import { checkFileSize, isZip } from "./text.js";

type Contents = Uint8Array | string;

/** The blocks of every sheet that has any. */
async function workbookBlocks(bytes: Uint8Array): Promise<Block[]> {
  checkFileSize(bytes.length);
  const { readSheets } = await import("./measured/workbook.js");
  const faults: { sheet: string; error: InputError }[] = [];
  const blocks = (await readSheets(bytes)).flatMap(({ sheet, text }) => {
    try {
      return text.trim() ? textBlocks(text).map((block) => ({ ...block, sheet })) : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push({ sheet, error });
      return [];
    }
  });
  // A fault that names no line means that the sheet holds no table at all, which needs no warning.
  const damaged = faults.filter(({ error }) => error.line !== undefined);
  if (blocks.length === 0) throw (damaged[0] ?? faults[0])?.error ?? new InputError("the workbook is empty.");
  const warnings = damaged.slice(0, 3).map(({ sheet, error }) => `Sheet ${show(sheet)} is left out: ${error.message}`);
  return blocks.map((block) => ({ ...block, warnings }));
}

const blocksOf = async (file: Contents, name?: string) =>
  isZip(file) ? workbookBlocks(file as Uint8Array) : textBlocks(file, name);

/** Reads any format of text. Throws an InputError, with the line, wherever the file is damaged or could be read in two ways. */
export function readMeasurement(file: Contents, options: MeasurementOptions = {}): Measurement {
  const request = requestOf(options);
  if (isZip(file)) {
    throw new InputError(
      "this is a workbook or an archive. Read it with readMeasurementAsync, or save the sheet as CSV.",
    );
  }
  return withOtherPorts(chooseBlock(textBlocks(file, options.name), request).trace, request);
}

/** Reads a workbook too. */
export async function readMeasurementAsync(file: Contents, options: MeasurementOptions = {}): Promise<Measurement> {
  const request = requestOf(options);
  return withOtherPorts(chooseBlock(await blocksOf(file, options.name), request).trace, request);
}

export type Inspection = { readonly preview?: Preview } & (
  | { readonly measurement: Measurement; readonly fault?: undefined }
  | { readonly measurement?: undefined; readonly fault: InputError }
);

/** Reads a file, and shows its table even where it is refused, so that the user can say what it holds. */
export async function inspectMeasurement(file: Contents, options: MeasurementOptions): Promise<Inspection> {
  let [blocks, at]: [Block[]?, number?] = [];
  try {
    blocks = await blocksOf(file, options.name);
    const request = requestOf(options);
    at = (request.block ?? 1) - 1;
    const choice = chooseBlock(blocks, request);
    return {
      measurement: withOtherPorts(choice.trace, request),
      preview: previewOf(blocks, choice.at, choice.trace.columns),
    };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return { fault, preview: blocks && previewOf(blocks, at ?? 0) };
  }
}
