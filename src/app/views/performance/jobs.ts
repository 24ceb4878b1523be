import { runDemo } from "../../../study/demo.js";
import type { DemoReport } from "../../../study/demo/types.js";
import type { JobContext } from "../../worker/protocol.js";

/** The demo opens both devices itself, whichever the page is set to use. */
export function demoJob({ seconds }: { seconds: number }, { signal, onProgress, preview }: JobContext<DemoReport>) {
  return runDemo({ seconds, signal, onProgress, onReport: preview });
}
