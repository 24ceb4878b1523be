import { expect, test } from "vitest";
import { InputError } from "../../src/case/input-error.js";
import { parseAxis } from "../../src/study/map-axis.js";
import { runMap } from "../../src/study/map.js";
import { formulaEngine, wr90 } from "../sampling/support.js";

test("an axis is name=from:to:points, with or without units", () => {
  expect(parseAxis("z.im=-3:3e0:256")).toEqual({ name: "z.im", from: -3, to: 3, points: 256 });
  expect(parseAxis(" frequency = 8 GHz : 12GHz : 5")).toEqual({
    name: "frequency",
    from: "8 GHz",
    to: "12GHz",
    points: 5,
  });
});

test.each(["", "z.re", "z.re=0:2", "=0:2:3", "z.re=0:2:3:4", "z.re=0:2:0", "z.re=0:2:2.5", "z.re=0:2:1e12"])(
  "%j is no axis",
  (text) => expect(() => parseAxis(text)).toThrow(InputError),
);

test.each([
  ["z.re=-1:1:5", "z.im=0:1:5", /flange\.z.*at z\.re = -1, z\.im = 0/],
  ["medium.eps.im=0:1:5", "z.im=0:1:5", /medium\.eps.*convention/],
  ["frequency=8:12:5", "z.im=0:1:5", /cutoff.*"8 GHz"/],
  ["ka=4:1000:5", "z.im=0:1:5", /limit of 200/],
  ["aspect=1:30:5", "z.im=0:1:5", /20.*aspect = 30/],
  ["guide.a=5mm:30mm:5", "z.im=0:1:5", /does not propagate/],
  ["frequency=8mm:12mm:5", "z.im=0:1:5", /^x\.from: "mm" is not a unit of a frequency/],
  ["frequncy=8GHz:9GHz:5", "z.im=0:1:5", /Did you mean "frequency"/],
  ["z=0:1:5", "ka=4:5:5", /z\.re or z\.im/],
  ["layers.0.thickness=1mm:2mm:5", "ka=4:5:5", /no layers/],
  ["z.re=0:1:5", "flange.z.re=0:1:5", /same thing/],
  ["frequency=9GHz:10GHz:5", "ka=4:5:5", /same thing/],
  ["aspect=1:2:5", "guide.b=5mm:9mm:5", /same thing/],
  ["medium.lossTangent=0:1:5", "medium.eps.im=-1:0:5", /same thing/],
  ["z.re=0:1:2049", "z.im=0:1:2048", /^x\.points: .*2048 × 2048/],
  ["z.re=1:1:5", "z.im=0:1:5", /too close/],
  ["z.re=0:1:5", "z.im=0:1:1", /^y\.points: one point/],
])("%s by %s is refused before any solve", async (x, y, message) => {
  const engine = formulaEngine(() => [0, 0]);
  const error = await runMap(wr90({}), engine, { x: parseAxis(x), y: parseAxis(y) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(engine.calls).toEqual([]);
});
