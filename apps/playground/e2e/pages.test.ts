import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { pages } from "../src/pages/index.js";
import { cells, expectFigure, figure, press, visit } from "./browser.fixtures.js";

async function drag(page: Page, name: string, right: number, down: number): Promise<void> {
  const handle = page.getByRole("button", { name, exact: true });
  await handle.hover();
  const { x = 0, y = 0, width = 0, height = 0 } = (await handle.boundingBox()) ?? {};
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
  await page.mouse.up();
}

const numberOf = async (page: Page, name: string): Promise<number> => Number.parseFloat(await figure(page, name));

test("turning the objective moves the optimum, and the editor gets the same problem", async () => {
  const page = await visit("#/paths");
  await expectFigure(page, "Status", "optimal");
  expect(await page.locator(".trail").count()).toBe(3);
  await drag(page, "Objective", -190, 120);
  await expectFigure(page, "x", "0.000");
  await expectFigure(page, "y", "0.000");
  await press(page, "Open in the editor");
  await page.getByText("2 variables · 5 rows").waitFor();
});

test("a ball that is dragged out joins the support", async () => {
  const page = await visit("#/balls");
  const radius = await numberOf(page, "Radius");
  await drag(page, "Ball 3", 150, -100);
  await expect.poll(async () => (await cells(page, "aside")).map(([name]) => name)).toContain("Ball 3");
  const larger = await numberOf(page, "Radius");
  expect(larger).toBeGreaterThan(radius);
  await page.keyboard.press("Shift+ArrowDown");
  await expect.poll(() => numberOf(page, "Radius")).toBeLessThan(larger);
});

test("the spectrum, the portfolio and the cut follow their sliders", async () => {
  const page = await visit("#/spectrum");
  await page.getByLabel("Noise").press("Home");
  await page.getByLabel("Dye E").press("End");
  await expect
    .poll(async () => (await cells(page, "aside")).map((row) => row[3]))
    .toEqual(["0.60", "0.80", "0.45", "0.70", "1.00", "0.00"]);

  await page.getByRole("link", { name: "Portfolio" }).click();
  await page.getByLabel("Largest holding").press("End");
  await page.getByLabel("Expected return").press("End");
  await expectFigure(page, "Risk", "27.00%");

  await page.getByRole("link", { name: "Max-cut" }).click();
  await page.getByLabel("Vertices").press("Home");
  await expectFigure(page, "Edges cut", "6 of 10");
  expect(await figure(page, "No cut exceeds")).toBe("6.25");
});

test("dearer depots are fewer, and the bound stays below the plan's cost", async () => {
  const page = await visit("#/facilities");
  await expectFigure(page, "Status", "optimal");
  const depots = await numberOf(page, "Depots");
  expect(await page.locator(".handle.support").count()).toBe(depots);
  await page.getByLabel("Cost of a depot").press("End");
  await expect.poll(() => numberOf(page, "Depots")).toBeLessThan(depots);
  const cost = await numberOf(page, "Cost");
  await drag(page, "Town 90", 120, 90);
  await expect.poll(() => numberOf(page, "Cost")).not.toBe(cost);
  expect(await numberOf(page, "No plan is below")).toBeLessThanOrEqual(await numberOf(page, "Cost"));
});

test("closing the shortcut makes every trip faster", async () => {
  const page = await visit("#/traffic");
  const before = await numberOf(page, "Mean trip");
  await page.getByRole("switch", { name: "Shortcut" }).click();
  await expectFigure(page, "Mean trip", "43.1 min");
  expect(before).toBeGreaterThan(55);
  for (const name of ["High Street", "Farm Road"]) await page.getByRole("switch", { name }).press("Enter");
  await expectFigure(page, "Status", "infeasible");
});

test("the keyboard alone opens an example, passes the editor, and changes the tab", async () => {
  const page = await visit();
  await expectFigure(page, "Status", "optimal");
  const tabTo = async (text: string): Promise<void> => {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if ((await page.evaluate(() => document.activeElement?.textContent)) === text) return;
    }
    throw new Error(`Tab never reaches ${text}`);
  };
  await tabTo("Examples");
  await page.keyboard.press("Enter");
  await page.locator(".menu ul").waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expectFigure(page, "Status", "infeasible");
  await tabTo("Conflict");
  await page.keyboard.press("ArrowRight");
  await page.getByRole("tab", { name: "Certificate", selected: true }).waitFor();
});

test("every page fits a phone, and the theme follows the system until it is changed", async () => {
  const page = await visit("", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  for (const { title } of pages) {
    await page.getByRole("link", { name: title }).click();
    await expect.poll(() => page.title()).toContain(title);
    await expectFigure(page, "Status", title === "Rescaling" ? "interior" : "optimal");
    expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(360);
  }
  const background = (): Promise<string> => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(14, 17, 23)");
  await press(page, "Use the light theme");
  await page.reload();
  await expect.poll(background).toBe("rgb(244, 245, 248)");
});
