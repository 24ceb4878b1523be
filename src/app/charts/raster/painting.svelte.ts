import type { Control } from "../../../solver/control.js";

/**
 * Call while a component starts. Keeps the newest finished picture while the next is painted, in slices between which
 * the page answers. `paint` reads its state before it first awaits; with undefined, the picture stays as it is.
 */
export function painting<Picture extends { bitmap: ImageBitmap }>(
  paint: (control: Control) => Promise<Picture> | undefined,
): { readonly picture: Picture | undefined } {
  let picture = $state.raw<Picture>();

  $effect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void paint({ signal })?.then(
      (painted) => (signal.aborted ? painted.bitmap.close() : void (picture = painted)),
      (error) => signal.aborted || Promise.reject(error),
    );
    return () => controller.abort();
  });

  // A bitmap's memory is not freed promptly by the collector.
  $effect(() => {
    const shown = picture;
    return () => shown?.bitmap.close();
  });

  return {
    get picture() {
      return picture;
    },
  };
}
