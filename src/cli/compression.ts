/** Content codings for the page's server. */
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

/** Higher qualities take many times as long for a few per cent. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

/** The better first. */
export const CODINGS = {
  br: (body: Buffer) => promisify(brotliCompress)(body, BROTLI),
  gzip: (body: Buffer) => promisify(gzip)(body),
};
export type Coding = keyof typeof CODINGS;

/** The best coding that an Accept-Encoding header names, and does not refuse with a weight of 0. */
export function codingFor(header = ""): Coding | undefined {
  const accepted = header
    .toLowerCase()
    .split(",")
    .filter((entry) => !/;\s*q=0(\.0*)?\s*$/.test(entry))
    .map((entry) => entry.split(";")[0].trim());
  return (Object.keys(CODINGS) as Coding[]).find((coding) => accepted.includes(coding));
}
