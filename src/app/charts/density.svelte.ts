/** Canvas pixels to a CSS pixel. */
import { flushSync } from "svelte";
import { devicePixelRatio as screenRatio } from "svelte/reactivity/window";

let exporting = $state(false);

/** Sharp on any screen, and in an exported picture too. */
export const sharpDensity = (): number => Math.max(2, devicePixelRatio);

/** For canvases that follow a drag: no more than the screen shows, but for the moment of an export. */
export const pixelDensity = (): number => (exporting ? sharpDensity() : (screenRatio.current ?? 1));

/** Calls `copy` while every canvas is drawn at `sharpDensity`. */
export function whileSharp(copy: () => void): void {
  flushSync(() => (exporting = true));
  try {
    copy();
  } finally {
    exporting = false;
  }
}
