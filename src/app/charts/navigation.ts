/** Moving about a chart by keyboard. */
import { nearestIndex, type Span } from "./decimate.js";
import { LINEAR, widthOn } from "./ruler.js";

const STEPS_ACROSS = 100;

/** A span of the given width on the ruler about `centre`, moved to lie within the extent; undefined if it is all of it. */
export function spanAbout(centre: number, width: number, extent: Span, ruler = LINEAR): Span | undefined {
  const [from, to] = extent.map(ruler.position);
  if (width >= (to - from) * (1 - 1e-9)) return undefined;
  const start = Math.min(Math.max(ruler.position(centre) - width / 2, from), to - width);
  return [ruler.value(start), ruler.value(start + width)];
}

/** Where a key sends the cursor among the rising `x`, with `span` in view; undefined for a key that does not move it. */
export function cursorAfterKey(
  { key, shiftKey }: Pick<KeyboardEvent, "key" | "shiftKey">,
  x: ArrayLike<number>,
  cursor: number,
  span: Span,
  ruler = LINEAR,
): number | undefined {
  const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[key];
  if (x.length === 0) return undefined;
  if (key === "Home") return x[0];
  if (key === "End") return x[x.length - 1];
  if (!steps) return undefined;
  const here = nearestIndex(x, cursor, ruler);
  const aim = ruler.value(ruler.position(cursor) + (steps * widthOn(ruler, span)) / STEPS_ACROSS);
  const there = shiftKey ? here : nearestIndex(x, aim, ruler);
  return x[there === here ? Math.min(x.length - 1, Math.max(0, here + Math.sign(steps))) : there];
}
