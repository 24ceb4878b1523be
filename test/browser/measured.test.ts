import { expect, test } from "vitest";
import { SPEED_OF_LIGHT } from "../../src/physics/constants.js";
import { add, mul, polar } from "../../src/math/complex.js";
import modal from "../reference/modal.json";
import { choose, enter, expectAccessible, useBrowser } from "./harness/index.js";
import { button, exported, QUICK, reading, savedCase, select } from "./sweep-view.js";

const open = useBrowser();
const { case: file, expected } = modal.find(({ name }) => name === "a/b = 2.25, 4 of the four modes");
const A = 0.0225;

/** Port 1 is the model but for 0.03 at one point. Port 2 is the model seen from 10 mm back in the guide. */
const TWO_PORT = file.ka
  .map((ka, at) => {
    const first = add(expected.gamma[at], [at === 2 ? 0.03 : 0, 0]);
    const second = mul(expected.gamma[at], polar(1, (-2 * 0.01 * Math.sqrt(ka ** 2 - Math.PI ** 2)) / A));
    return [(ka * SPEED_OF_LIGHT) / (2 * Math.PI * A), ...first, 0, 0, 0, 0, ...second].join(" ");
  })
  .join("\n")
  .replace(/^/, "# Hz S RI R 50\n");

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

const largest = async (page) => (await reading(page, "Largest difference")).replace(/.*10⁻[⁶⁷⁸⁹].*/, "none");

test("a dropped file is compared with the model, at a chosen port and plane, and outlasts a reload", async () => {
  const page = await open({ file });
  await drop(page, "probe.s2p", TWO_PORT);
  expect(await largest(page)).toBe("0.03");
  expect(Number(await reading(page, "RMS difference"))).toBeCloseTo(0.03 / Math.sqrt(6), 3);
  await expectAccessible(page);

  await enter(page, "Port", "3");
  await page.getByRole("alert").getByText(/port/i).waitFor();
  await enter(page, "Port", "2");
  await enter(page, "Reference plane, back in the guide", "10 mm");
  await expect.poll(() => largest(page), { timeout: 60_000 }).toBe("none");
  expect((await exported(page, "Comparison CSV")).text).toContain('"a": "22.5 mm"');

  await page.reload();
  expect(await largest(page)).toBe("none");
  await button(page, "Remove measured data").click();
  expect(await page.getByText("Measured", { exact: true }).count()).toBe(0);
});

test("a file that cannot be read is refused by its line, and the data before it stay", async () => {
  const page = await open({ file });
  await choose(page, "Measured file", "probe.s2p", TWO_PORT);
  expect(await largest(page)).toBe("0.03");
  await choose(page, "Measured file", "torn.s1p", "# GHz S RI R 50\n9 0.1 0.2\n10 0.1 oops\n");
  await page
    .getByRole("alert")
    .getByText(/torn\.s1p: line 3/)
    .waitFor();
  expect(await largest(page)).toBe("0.03");
});

test("a CSV file with no unit is read once its unit is chosen, and its band suggests the guide", async () => {
  const page = await open({ file: QUICK });
  await choose(page, "Measured file", "ka-band.csv", "Frequency,Re S11,Im S11\n26.5,0.1,-0.2\n40,0,-0.2\n");
  await select(page, "Frequency unit", "GHz");
  await page.getByRole("button", { name: /^Switch to WR-28/ }).click();
  expect(Number(await largest(page))).toBeLessThan(0.2);
  expect((await savedCase(page)).guide).toBe("WR-28");
});

test("a dropped case file is opened", async () => {
  const page = await open({ file: QUICK });
  await drop(page, "case.json", JSON.stringify(file));
  await page.getByRole("img", { name: /22.5 × 10 mm/ }).waitFor();
  expect(await savedCase(page)).toMatchObject(file);
});
