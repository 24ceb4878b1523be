import { expect, test } from "vitest";
import { SPEED_OF_LIGHT } from "../../src/physics/constants.js";
import { add, mul, polar } from "../../src/math/complex.js";
import { workbook } from "../io/measured/support.js";
import modal from "../reference/modal.json";
import { choose, drop, enter, expectAccessible, useBrowser } from "./harness/index.js";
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

const largest = async (page) => (await reading(page, "Largest difference")).replace(/.*10⁻[⁶⁷⁸⁹].*/, "none");

test("a dropped file is compared with the model, at a chosen port and plane, and outlasts a reload", async () => {
  const page = await open({ file });
  await drop(page, { "probe.s2p": TWO_PORT });
  expect(await largest(page)).toBe("0.03");
  expect(Number(await reading(page, "RMS difference"))).toBeCloseTo(0.03 / Math.sqrt(6), 3);
  await expectAccessible(page);

  await enter(page, "Port", "3");
  await page.getByRole("alert").getByText(/port/i).waitFor();
  await enter(page, "Port", "2");
  await enter(page, "Reference plane, back in the guide", "10");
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
  await choose(page, "Measured file", "g-band.csv", "Frequency,Re S11,Im S11\n140,0.1,-0.2\n220,0,-0.2\n");
  await select(page, "Frequency unit", "GHz");
  await page.getByRole("button", { name: /^Switch to WR-5/ }).click();
  expect(Number(await largest(page))).toBeLessThan(0.2);
  expect((await savedCase(page)).guide).toMatch(/^WR-5/);
});

test("a file that cannot say what it holds is settled in its preview, and the choices outlast a reload", async () => {
  const page = await open({ file });
  const rows = TWO_PORT.split("\n")
    .slice(1)
    .map((line) => line.replaceAll(" ", ","));
  await choose(page, "Measured file", "bare.csv", rows.join("\n"));
  await page.getByRole("region", { name: "Preview of bare.csv" }).getByText(rows[0].split(",")[1]).waitFor();
  expect(await page.getByRole("alert").innerText()).not.toContain("--");
  await select(page, "Form", "Real, imaginary");
  await select(page, "Frequency column", "1");
  expect(await largest(page)).toBe("0.03");
  await page.getByText(/^columns 2 and 3 as real and imaginary parts, frequency in Hz.*6 points/).waitFor();
  await expectAccessible(page);

  await select(page, "First part column", "8");
  await page.getByText(/^columns 8 and 3/).waitFor();
  await select(page, "Second part column", "9");
  await enter(page, "Reference plane, back in the guide", "10 mm");
  await expect.poll(() => largest(page), { timeout: 60_000 }).toBe("none");
  await page.reload();
  expect(await largest(page)).toBe("none");
});

test("the reader of workbooks is fetched only for one, and renormalised data are flagged", async () => {
  const page = await open({ file });
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await choose(page, "Measured file", "hfss.s2p", `! Exported from HFSS\n${TWO_PORT}`);
  await page.getByText(/renormalised to a true 50 Ω/).waitFor();
  expect(fetched.join()).not.toMatch(/workbook/);

  const rows = TWO_PORT.split("\n")
    .slice(1)
    .map((line) => line.split(" ").slice(0, 3).map(Number));
  await choose(page, "Measured file", "probe.xlsx", workbook({ Probe: [["Freq (Hz)", "Re S11", "Im S11"], ...rows] }));
  await page.getByText("probe.xlsx", { exact: true }).waitFor();
  expect(await largest(page)).toBe("0.03");
  expect(fetched.join()).toMatch(/workbook/);
});

test("a dropped case file is opened", async () => {
  const page = await open({ file: QUICK });
  await drop(page, { "case.json": JSON.stringify(file) });
  await page.getByRole("img", { name: /22.5 × 10 mm/ }).waitFor();
  expect(await savedCase(page)).toMatchObject(file);
});
