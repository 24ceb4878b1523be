import type { Attachment } from "svelte/attachments";
import { pixelDensity } from "./density.svelte.js";

/** Clears a canvas of this size in CSS pixels and draws on it, again whenever what `draw` reads changes. */
export function painted(
  width: number,
  height: number,
  draw: (context: CanvasRenderingContext2D) => void,
): Attachment<HTMLCanvasElement> {
  return (canvas) => {
    const density = pixelDensity();
    const size = { width: Math.floor(density * width), height: Math.floor(density * height) };
    const context = canvas.getContext("2d")!;
    // Setting a size, even the same one, allocates the canvas anew.
    if (canvas.width === size.width && canvas.height === size.height && context.reset) context.reset();
    else Object.assign(canvas, size);
    context.scale(density, density);
    if (width > 0 && height > 0) draw(context);
  };
}
