import fc from "fast-check";
import { expect, test } from "vitest";
import { FACE, FRAME, layoutOf } from "../../../src/app/drawing/layout.js";

const guide = { kind: "rectangular", a: 0.02, b: 0.01 };
const stack = (thicknesses) => layoutOf({ guide, layers: thicknesses.map((thickness) => ({ thickness })) });

test("an ordinary layer is drawn to the guide's scale", () => {
  const { outline, slabs } = stack([0.005]);
  expect(slabs[0].width / outline.height).toBe(0.5);
});

test("any stack is in view, in order, with every layer to be seen", () => {
  const thickness = fc.oneof(fc.constant(0), fc.double({ min: 1e-9, max: 100, noNaN: true }));
  fc.assert(
    fc.property(fc.array(thickness, { maxLength: 32 }), (thicknesses) => {
      const { slabs, end } = stack(thicknesses);
      expect(end).toBeLessThan(FRAME.width - 20);
      slabs.forEach(({ x, width }, index) => {
        expect(width).toBeGreaterThan(1);
        expect(x).toBeCloseTo(index ? slabs[index - 1].x + slabs[index - 1].width : FACE);
      });
    }),
    { seed: 2 },
  );
});
