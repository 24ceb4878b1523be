import type { Attachment } from "svelte/attachments";

/** Sharp on any screen, and in an exported picture too. */
export const pixelDensity = (): number => Math.max(2, devicePixelRatio);

/** Clears a canvas of this size in CSS pixels and draws on it, again whenever what `draw` reads changes. */
export function painted(
  width: number,
  height: number,
  draw: (context: CanvasRenderingContext2D) => void,
): Attachment<HTMLCanvasElement> {
  return (canvas) => {
    const density = pixelDensity();
    Object.assign(canvas, { width: density * width, height: density * height });
    const context = canvas.getContext("2d")!;
    context.scale(density, density);
    if (width > 0 && height > 0) draw(context);
  };
}
