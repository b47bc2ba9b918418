import { expect, test } from "vitest";
import { expectFigure, figure, press, visit } from "./browser.fixtures.js";

test("a thinner sliver takes more rescalings, which play from the start", async () => {
  const page = await visit("#/rescaling");
  await expectFigure(page, "Status", "interior");
  await expectFigure(page, "Check", "passed");
  const rescalings = Number(await figure(page, "Rescalings"));
  await page.getByLabel("Width over length").press("Home");
  await expect.poll(async () => Number(await figure(page, "Rescalings"))).toBeGreaterThan(rescalings);
  await page.getByLabel("Round").press("Home");
  await page.getByRole("heading", { name: "After 0 rescalings" }).waitFor();
  expect(await page.locator(".spaces .optimum").count()).toBe(0);
  await press(page, "Play");
  await expect.poll(() => page.locator(".spaces .optimum").count()).toBe(2);
});

test("a sliver that the keyboard moves out of the cone gets a separating line", async () => {
  const page = await visit("#/rescaling", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  await page.getByLabel("Cone").selectOption("triangle");
  await expectFigure(page, "Status", "interior");
  await page.getByRole("button", { name: "Tip" }).focus();
  for (let k = 0; k < 3; k++) await page.keyboard.press("Shift+ArrowRight");
  await expectFigure(page, "Status", "alternative");
  await expectFigure(page, "Check", "passed");
  expect(await page.locator(".separator").count()).toBe(2);
});

test("the methods to race are listed by family", async () => {
  const page = await visit();
  await expectFigure(page, "Status", "optimal");
  await press(page, "Race against");
  await expect.poll(() => page.locator(".menu .heading").allInnerTexts()).toContain("Projection and rescaling");
});
