/** A case in an address: `v1.<deflated JSON in base64url>.<CRC-32 of the deflated bytes>`. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { CaseFile } from "../case/case.js";
import { InputError } from "../case/input-error.js";
import { crc32 } from "./crc32.js";
import { decodeText } from "./text.js";

const VERSION = 1;
/** The longest address that Chrome opens. */
const MAX_LENGTH = 2 ** 21;

const checksum = (bytes: Uint8Array) => crc32(bytes).toString(16).padStart(8, "0");

/** The text for after the `#`. It needs no escaping in an address, a query or a message. */
export function encodeLink(file: CaseFile | Record<string, unknown>): string {
  const packed = deflateSync(strToU8(JSON.stringify(file)));
  const payload = btoa(strFromU8(packed, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `v${VERSION}.${payload}.${checksum(packed)}`;
}

const damaged = () =>
  new InputError("the link is damaged or cut short. Copy the whole address again, or open the case file instead.");

/** The case in a link, not yet checked. Line breaks from mail and the punctuation of a sentence do no harm. */
export function decodeLink(text: string): unknown {
  if (text.length > MAX_LENGTH) throw damaged();
  const link = text.replace(/^#|\s|%(20|0A|0D)/gi, "");
  const version = Number(/^v(\d{1,4})\./.exec(link)?.[1]);
  if (version > VERSION) {
    throw new InputError(`the link has format ${version}, from a later Flangewave. Update this one to open it.`);
  }
  const [, payload, sum] = /^v\d+\.([\w-]+)\.([\da-f]{8})/.exec(link) ?? [];
  if (version !== VERSION || !payload) throw damaged();
  try {
    const packed = strToU8(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), true);
    if (checksum(packed) === sum) return JSON.parse(decodeText(inflateSync(packed)));
  } catch {
    // Bad base64, deflate data or JSON all mean a damaged link.
  }
  throw damaged();
}
