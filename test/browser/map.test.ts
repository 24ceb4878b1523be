import { rgb } from "d3-color";
import { interpolateViridis } from "d3-scale-chromatic";
import { expect, test } from "vitest";
import { map } from "../../src/index.js";
import { abs, distance } from "../../src/math/complex.js";
import converged from "../reference/converged.json";
import modal from "../reference/modal.json";
import { enter, expectAccessible, saved, useBrowser } from "./harness/index.js";
import { button, facts, messages, phase, QUICK, savedCase, select, textbox } from "./sweep-view.js";
import { csvRows, numberIn, painted, tableCell } from "./views.js";

const openPage = useBrowser();
const reference = (set, name) => set.find((entry) => entry.name === name).expected.gamma;
const plot = (page) => page.getByRole("application", { name: /^Map/ });
const COLUMNS = { pointer: 0, own: 1, best: 2 };

async function open(visit = {}, points = "64 × 64") {
  const page = await openPage({ view: "map", file: QUICK, ...visit });
  await select(page, "Points of the map", points);
  await painted(page);
  return page;
}

const read = async (page, column, row) => numberIn(await tableCell(page, "Read-out", row, COLUMNS[column]));
const pointOf = async (page, column) => [await read(page, column, "Re Z"), await read(page, column, "Im Z")];

const ends = (page) =>
  Promise.all(
    ["Horizontal axis from", "Horizontal axis to", "Vertical axis from", "Vertical axis to"].map(async (name) =>
      parseFloat(await textbox(page, name).inputValue()),
    ),
  );
const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits));
const expectEnds = (page, values) => expect.poll(() => ends(page), { timeout: 60_000 }).toEqual(near(values));

/** The page's pixel at a share of the way across and up the plot. */
async function pixelAt(page, across, up) {
  const { x, y, width, height } = await plot(page).boundingBox();
  return { x: x + across * width, y: y + (1 - up) * height };
}

function colourAt(page, pixel) {
  return page.locator("[aria-label='Map of Γ'] canvas").evaluate((canvas, { x, y }) => {
    const box = canvas.getBoundingClientRect();
    const density = canvas.width / box.width;
    return [...canvas.getContext("2d").getImageData(density * (x - box.x), density * (y - box.y), 1, 1).data];
  }, pixel);
}

test("opens on the converged Z plane, shows a preview first, and can be cancelled", async () => {
  const page = await openPage({ view: "map" });
  await page.getByText(/\d+% verified so far/).waitFor();
  await expect.poll(() => page.getByRole("progressbar", { name: "Progress" }).count()).toBe(1);
  await button(page, "Cancel").click();
  expect(await phase(page)).toBe("Out of date");
  expect(await facts(page)).toMatch(/Preview, at 10.3 GHz/);
  expect(await textbox(page, "Horizontal axis from").getAttribute("placeholder")).toBe("0.02");
  expect(await button(page, "Save the map as CSV").isDisabled()).toBe(true);

  await select(page, "Points of the map", "32 × 32");
  await enter(page, "Horizontal axis from", "0.3");
  await enter(page, "Horizontal axis to", "1");
  await enter(page, "Vertical axis from", "0");
  await enter(page, "Vertical axis to", "0.5");
  await enter(page, "Frequency", "10 GHz");
  await page.getByRole("radio", { name: "Error" }).check();
  await painted(page);
  expect(await facts(page)).toMatch(/32 × 32 points from \d+ solves.*error of Γ within.*CPU/s);
  const rows = csvRows(await saved(page, "Save the map as CSV"));
  for (const [row, name] of [
    [rows[0], "flange Z = 0.3"],
    [rows[31], "flange Z = 1"],
  ])
    expect(distance([row.gamma_re, row.gamma_im], reference(converged, name)[0])).toBeLessThan(1e-3);
  await expectAccessible(page);
});

test("the colours, the read-out, the best match and the files agree with the library's map", async () => {
  const page = await open();
  await enter(page, "Frequency", "10 GHz");
  await page.getByRole("checkbox", { name: "Contours" }).uncheck();
  await painted(page);
  const axes = { x: { name: "z.re", from: 0.02, to: 2, points: 64 }, y: { name: "z.im", from: -3, to: 3, points: 64 } };
  const truth = await map({ ...QUICK, frequency: "10 GHz" }, { ...axes, backend: "cpu", sampling: "every" });
  const sizes = truth.gamma.flat().map(abs);

  expect(await read(page, "own", "|Γ|")).toBeCloseTo(abs(reference(modal, "flange Z = 0.1+0.5j")[1]), 3);
  const least = sizes.indexOf(Math.min(...sizes));
  expect(await pointOf(page, "best")).toEqual(near([truth.x.values[least % 64], truth.y.values[least >> 6]], 2));

  await page.getByRole("checkbox", { name: "Hold scale" }).check();
  const [low, high] = await page.evaluate(() => JSON.parse(localStorage["flangewave.map"]).value.held.span);
  await painted(page);
  for (const [column, row] of [
    [8, 6],
    [50, 55],
    [30, 24],
  ]) {
    const [pixel, size] = [await pixelAt(page, column / 63, row / 63), sizes[64 * row + column]];
    await page.mouse.move(pixel.x, pixel.y);
    expect(await read(page, "pointer", "|Γ|")).toBeCloseTo(size, 3);
    const { r, g, b } = rgb(interpolateViridis((size - low) / (high - low)));
    expect(await colourAt(page, pixel)).toEqual(near([r, g, b, 255], -1));
  }

  const csv = await saved(page, "Save the map as CSV");
  expect(csv.bytes.toString()).toMatch(/# case: .*"z": "0.1\+0.5j".*"frequency": 10000000000/);
  const saving = csvRows(csv).map(({ gamma_re, gamma_im }) => [gamma_re, gamma_im]);
  expect(Math.max(...truth.gamma.flat().map((gamma, at) => distance(gamma, saving[at])))).toBeLessThan(2e-6);
  const { bytes } = await saved(page, "Save Map of Γ as PNG");
  expect(bytes.toString("latin1")).toMatch(/^.PNG.*Flangewave case.*WR-90/s);
});

test("a click sets the case without computing the map again, and can be undone", async () => {
  const page = await open();
  const before = await facts(page);
  const { x, y } = await pixelAt(page, 21 / 63, 42 / 63);
  await page.mouse.click(x, y);
  await expect.poll(() => read(page, "own", "|Γ|"), { timeout: 60_000 }).toBe(await read(page, "pointer", "|Γ|"));
  expect((await savedCase(page)).flange).toEqual({ z: "0.68+1j" });
  expect(await facts(page)).toBe(before);

  await button(page, "Use the best match").click();
  await expect.poll(() => pointOf(page, "own"), { timeout: 60_000 }).toEqual(await pointOf(page, "best"));
  await button(page, "Undo").click({ clickCount: 2 });
  expect((await savedCase(page)).flange).toEqual(QUICK.flange);

  await enter(page, "Flange Z / Z₀", "0.1+");
  await plot(page).click();
  expect(await messages(page).innerText()).toMatch(/Mend the input at fault first/);
  expect(await textbox(page, "Flange Z / Z₀").inputValue()).toBe("0.1+");
});

test("the wheel, a drag and the keys zoom and pan by recomputing, and a reload keeps it all", async () => {
  const page = await open();
  const middle = await pixelAt(page, 0.5, 0.5);
  await page.mouse.move(middle.x, middle.y);
  await page.mouse.wheel(0, -300);
  await expectEnds(page, [0.515, 1.505, -1.5, 1.5]);

  // Far enough to the right to meet the edge of passive flanges.
  const target = await pixelAt(page, 1.3, 0);
  await page.mouse.down();
  await page.mouse.move(target.x, target.y, { steps: 4 });
  await page.mouse.up();
  await expectEnds(page, [0.02, 1.01, 0, 3]);
  await painted(page);
  const rows = csvRows(await saved(page, "Save the map as CSV"));
  expect([rows.length, rows[0]["z.re"], rows.at(-1)["z.im"]]).toEqual([64 * 64, 0.02, expect.closeTo(3, 1)]);
  expect((await savedCase(page)).flange).toEqual(QUICK.flange);

  await plot(page).press("+");
  await expectEnds(page, [0.27, 0.76, 0.75, 2.25]);
  await plot(page).press("Shift+ArrowUp");
  await expectEnds(page, [0.27, 0.76, 1.05, 2.55]);
  await page.getByRole("radio", { name: "Phase" }).check();
  await page.reload();
  await painted(page);
  await expectEnds(page, [0.27, 0.76, 1.05, 2.55]);
  expect(await page.getByRole("radio", { name: "Phase" }).isChecked()).toBe(true);

  await plot(page).press("0");
  await painted(page);
  for (const key of ["ArrowRight", "ArrowUp", "Enter"]) await plot(page).press(key);
  await expect.poll(() => pointOf(page, "own"), { timeout: 60_000 }).toEqual(near([1.05, 0.14]));
});

test("on a phone two fingers zoom, a tap sets the case, and nothing is wider than the screen", async () => {
  const page = await open({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
  await plot(page).scrollIntoViewIfNeeded();
  const session = await page.context().newCDPSession(page);
  const fingers = async (type, ...places) => {
    const touchPoints = await Promise.all(places.map(async (up, id) => ({ ...(await pixelAt(page, 0.5, up)), id })));
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await fingers("touchStart", 0.4, 0.6);
  await fingers("touchMove", 0.3, 0.7);
  await fingers("touchEnd");
  await expectEnds(page, [0.515, 1.505, -1.5, 1.5]);
  await painted(page);
  await plot(page).tap();
  await expect.poll(() => pointOf(page, "own"), { timeout: 60_000 }).toEqual(near([1.01, 0]));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("any two axes take units, and a range that will not do says why and loses nothing", async () => {
  const page = await open({ file: { ...QUICK, layers: [{ thickness: "2 mm", eps: "4-0.4j" }] } }, "32 × 32");
  await select(page, "Horizontal axis", "Frequency");
  await select(page, "Vertical axis", "Thickness of layer 1");
  await enter(page, "Vertical axis to", "3 GHz");
  expect(await page.getByRole("alert").innerText()).toMatch(/not a unit of a length/);
  expect(await phase(page)).toBe("Out of date");
  await enter(page, "Vertical axis to", "3.1 mm");
  await enter(page, "Horizontal axis from", "5 GHz");
  expect(await page.getByRole("alert").innerText()).toMatch(/cutoff/);
  await expectAccessible(page);

  await enter(page, "Horizontal axis from", "9.3 GHz");
  await painted(page);
  const { x, y } = await pixelAt(page, 7 / 31, 10 / 31);
  await page.mouse.click(x, y);
  await expect.poll(() => read(page, "own", "|Γ|"), { timeout: 60_000 }).toBe(await read(page, "pointer", "|Γ|"));
  expect(await read(page, "own", "Thickness of layer 1 (mm)")).toBe(1);
  expect(await textbox(page, "Frequency").inputValue()).toBe("10 GHz");
});

test("the slider ends on the last frequency's map, at 2048 × 2048, whose export can be cancelled", async () => {
  const page = await open();
  await select(page, "Points of the map", "2048 × 2048");
  const slider = page.getByRole("slider", { name: "Frequency slider" });
  for (const key of ["Home", "PageUp", "PageUp", "End"]) await slider.press(key);
  await painted(page);
  expect(await facts(page)).toMatch(/at 12.4 GHz.*2048 × 2048 points/s);
  const { x, y } = await pixelAt(page, 0.08 / 1.98, 3.5 / 6);
  await page.mouse.move(x, y);
  expect(await read(page, "pointer", "|Γ|")).toBeCloseTo(abs(reference(modal, "flange Z = 0.1+0.5j")[2]), 3);

  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await button(page, "Save the map as CSV").click();
  await button(page, "Cancel export").click();
  await button(page, "Save the map as CSV").waitFor();
  expect(downloads).toEqual([]);
});
