/** What a pointer, two fingers, a wheel and the keys mean on a picture. All places are shares of its plot. */
import { bothAxes, CENTRE, zoomAbout, type Move, type Pair } from "./region.js";

export interface Gestures {
  /** The place that is pointed at, or undefined when the pointer leaves. */
  point(place?: Pair): void;
  pick(place: Pair): void;
  move(move: Move): void;
}

/** A press that travels less than this, in pixels, is a click. */
const SLOP = 5;
const WHEEL_PIXELS_TO_DOUBLE = 300;
const PIXELS_PER_LINE = 30;
export const ARROWS: Record<string, Pair> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const ZOOMS: Record<string, number> = { "+": 2, "=": 2, "-": 0.5 };
const STEP = { point: 0.02, pan: 0.2 };

const clamped = (share: number) => Math.min(1, Math.max(0, share));
const apart = ([a, b]: Pair[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const middleOf = (pixels: Pair[]) =>
  bothAxes((axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length);

/** Acts on a key, with `place` pointed at. Returns whether the key meant anything. */
export function pressKey(event: KeyboardEvent, gestures: Gestures, place: Pair = CENTRE): boolean {
  const arrow = ARROWS[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  if (arrow && event.shiftKey)
    gestures.move({ from: bothAxes((axis) => place[axis] + STEP.pan * arrow[axis]), to: place, factor: 1 });
  else if (arrow) gestures.point(bothAxes((axis) => clamped(place[axis] + STEP.point * arrow[axis])));
  else if (ZOOMS[event.key]) gestures.move(zoomAbout(place, ZOOMS[event.key]));
  else if (event.key === "Enter" || event.key === " ") gestures.pick(place);
  else return false;
  return true;
}

/** Follows pointers over an element. */
export function followPointers(element: HTMLElement, gestures: Gestures): void {
  const pressed = new Map<number, Pair>();
  let dragging = false;

  const pixelOf = ({ clientX, clientY }: MouseEvent): Pair => [clientX, clientY];
  function placeAt([x, y]: Pair): Pair {
    const { left, bottom, width, height } = element.getBoundingClientRect();
    return [(x - left) / width, (bottom - y) / height];
  }

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    dragging = pressed.size > 0;
    pressed.set(event.pointerId, pixelOf(event));
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    if (!last) return gestures.point(placeAt(pixelOf(event)));
    dragging ||= apart([last, pixelOf(event)]) > SLOP;
    if (!dragging) return;
    const before = [...pressed.values()];
    const after = [...pressed.set(event.pointerId, pixelOf(event)).values()];
    const factor = before.length > 1 ? Math.max(1, apart(after)) / Math.max(1, apart(before)) : 1;
    gestures.move({ from: placeAt(middleOf(before)), to: placeAt(middleOf(after)), factor });
  });
  element.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId) || dragging) return;
    const place = placeAt(pixelOf(event));
    gestures.point(place);
    gestures.pick(place);
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  // A finger leaves whenever it lifts, and what it pointed at should stay to be read.
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || gestures.point());
}

export function wheelMove(event: WheelEvent): Move {
  const { width, height } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
  const doublings = Math.max(-1, Math.min(1, -pixels / WHEEL_PIXELS_TO_DOUBLE));
  return zoomAbout([event.offsetX / width, 1 - event.offsetY / height], 2 ** doublings);
}
