import { expect, test } from "vitest";
import radiation from "../reference/radiation.json";
import { enter, expectAccessible, saved, settled, useBrowser } from "./harness/index.js";
import { button, facts, QUICK, reading } from "./sweep-view.js";
import { barsOf, csvRows, numberIn, painted, tableCell } from "./views.js";

const open = useBrowser();
const aperture = (page) => page.getByRole("application", { name: /^Aperture field/ });

async function exported(page, name) {
  await button(page, "Export").click();
  return csvRows(await saved(page, name));
}

/** The width and height, in pixels, of what is coloured in the aperture's plot. The flange about it is grey. */
async function colouredSize(page) {
  const box = await aperture(page).boundingBox();
  return page.locator("[aria-label='Aperture field'] canvas").evaluate((canvas, { x, y, width, height }) => {
    const own = canvas.getBoundingClientRect();
    const density = canvas.width / own.width;
    const count = (...strip) => {
      const { data } = canvas.getContext("2d").getImageData(...strip.map((pixels) => Math.ceil(density * pixels)));
      let coloured = 0;
      for (let at = 0; at < data.length; at += 4) {
        const channels = data.subarray(at, at + 3);
        if (Math.max(...channels) - Math.min(...channels) > 40) coloured++;
      }
      return coloured / density;
    };
    const [left, top] = [x - own.x, y - own.y];
    return [count(left, top + height / 2, width, 1 / density), count(left + width / 2, top, 1 / density, height)];
  }, box);
}

test("gives the reference directivity and power budget at the cursor, and saves them", async () => {
  const { expected } = radiation.find(({ name }) => name === "flange Z = 0.5j");
  const page = await open({ view: "radiation", file: { ...QUICK, flange: { z: "0.5j" } } });
  await enter(page, "Frequency", "10 GHz");
  await painted(page);
  expect(await facts(page)).toMatch(/Modal, 4 modes, at 10 GHz.*truncation error not estimated.*CPU/s);

  const dbi = 10 * Math.log10(expected.directivity);
  expect(await page.getByRole("region", { name: "Directivity" }).locator("strong").innerText()).toBe(
    `${dbi.toFixed(2)} dBi`,
  );
  const realised = dbi + 10 * Math.log10(expected.power.radiated);
  expect(await page.getByText("Realised gain", { exact: true }).locator("+ dd").innerText()).toBe(
    `${realised.toFixed(2)} dBi`,
  );
  const { radiated, reflected, surfaceWave } = expected.power;
  expect(await barsOf(page, "Where the power goes")).toEqual({
    Radiated: expect.closeTo(100 * radiated, 1),
    Reflected: expect.closeTo(100 * reflected, 1),
    "Surface wave": expect.closeTo(100 * surfaceWave, 1),
    Absorbed: 0,
  });

  const cuts = await exported(page, "Far field CSV");
  await page.getByRole("slider", { name: "Far field chart cursor" }).press("PageUp");
  const at18 = cuts.find(({ theta_deg }) => theta_deg === 18);
  expect(numberIn(await tableCell(page, "Directivity", "At 18°", 0))).toBeCloseTo(at18.e_plane_dbi, 1);
  expect(numberIn(await tableCell(page, "Directivity", "At 18°", 1))).toBeCloseTo(at18.h_plane_dbi, 1);
  const strong = cuts.filter(({ h_plane_dbi }) => h_plane_dbi > dbi - 3.01).length;
  expect(Math.abs(numberIn(await tableCell(page, "Directivity", "Half-power width", 1)) - strong)).toBeLessThan(1.1);
  for (const title of ["Aperture field", "Far field", "Where the power goes"])
    expect((await saved(page, `Save ${title} as PNG`)).bytes.toString("latin1")).toMatch(/^.PNG.*"0.5j"/s);
  await expectAccessible(page);

  await page.getByRole("radio", { name: "Polar" }).press("ArrowRight");
  expect(await page.getByRole("radio", { name: "Cartesian" }).evaluate((radio) => radio.matches(":focus"))).toBe(true);
  await page.reload();
  await painted(page);
  expect(await page.getByRole("slider", { name: "Far field chart cursor" }).getAttribute("aria-valuenow")).toBe("18");
  expect(await page.getByRole("radio", { name: "Cartesian" }).isChecked()).toBe(true);
});

test("draws one mode's aperture to scale, as (1 + Γ) sin(πx/a), at a phone's width", async () => {
  const file = { guide: { a: "22.5 mm", b: "10 mm" }, ka: 5, modes: ["TE10"] };
  const [re, im] = [1 + 0.032964184, -0.240524794];
  const page = await open({ view: "radiation", file, viewport: { width: 360, height: 740 } });
  await page.getByRole("radio", { name: "Phase" }).check();
  await painted(page);
  expect(await reading(page, "Ey")).toBe(`${Math.hypot(re, im).toFixed(3)} ∠ -13.1°`);
  const [width, height] = await colouredSize(page);
  expect(width / height).toBeCloseTo(2.25, 1);

  for (let step = 0; step < 10; step++) await aperture(page).press("ArrowLeft");
  const x = parseFloat(await reading(page, "x, y"));
  expect(x).toBeLessThan(7);
  expect(Number(await reading(page, "|E|"))).toBeCloseTo(Math.hypot(re, im) * Math.sin((Math.PI * x) / 22.5), 2);
  for (const { x_m, ex_re, ey_im } of (await exported(page, "Aperture field CSV")).slice(0, 200))
    expect([ex_re, ey_im]).toEqual([0, expect.closeTo(im * Math.sin((Math.PI * x_m) / 0.0225), 5)]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a lossy medium has no far field, and its aperture still shows", async () => {
  const page = await open({ view: "radiation", file: { guide: "WR-90", medium: { eps: "4-1j" } } });
  await painted(page);
  expect(await page.getByRole("note").innerText()).toMatch(/no far field in a lossy medium/);
  expect(await facts(page)).toMatch(/Converged.*error of Γ within/s);
  expect(Number(await reading(page, "|E|"))).toBeGreaterThan(0.2);
  expect(await page.getByRole("region", { name: "Directivity" }).count()).toBe(0);
  await expectAccessible(page);
});

test("a small coax peaks along the flange, as a short monopole does", async () => {
  const page = await open({ file: { guide: "airline-7mm", frequency: "100 MHz" }, view: "radiation" });
  await settled(page);
  expect(await page.getByRole("tabpanel").innerText()).toMatch(
    /Peak directivity\s+4\.77 dBi.*θ = 90\.0°.*Broadside has a null/s,
  );
});
