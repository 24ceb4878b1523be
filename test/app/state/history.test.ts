import fc from "fast-check";
import { expect, test } from "vitest";
import { History } from "../../../src/app/state/history.svelte.js";

test("undo walks back through every step, and redo forward again", () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { maxLength: 30 }), (steps) => {
      const history = new History(0);
      for (const step of steps) history.push(step);
      const back = [history.present];
      while (history.canUndo) back.unshift((history.undo(), history.present));
      const forward = [history.present];
      while (history.canRedo) forward.push((history.redo(), history.present));
      expect(back).toEqual([0, ...steps]);
      expect(forward).toEqual(back);
    }),
    { seed: 3 },
  );
});

test("a drag is one step; a pause or another gesture starts the next", () => {
  const history = new History("start");
  history.push("drag 1", "z", 0);
  history.push("drag 2", "z", 100);
  history.push("later", "z", 9000);
  history.push("other", "eps", 9001);
  const undone = [1, 2, 3].map(() => (history.undo(), history.present));
  expect(undone).toEqual(["later", "drag 2", "start"]);
});

test("an edit after an undo drops what was undone, and can itself be undone", () => {
  const history = new History("start");
  history.push("first", "z", 0);
  history.undo();
  history.push("second", "z", 1);
  expect(history.canRedo).toBe(false);
  history.undo();
  expect(history.present).toBe("start");
});
