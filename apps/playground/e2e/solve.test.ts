import { gzipSync } from "node:zlib";
import { readProblem, readResult, verify } from "@opt/all";
import { expect, test } from "vitest";
import { RELEASED_QUERY } from "../src/pages/solve/source/link.fixtures.js";
import {
  cells,
  choose,
  downloaded,
  drop,
  expectFigure,
  figure,
  openTab,
  press,
  type,
  visit,
} from "./browser.fixtures.js";

const BAKERY = "Maximize\n 3 bread + 2 cake\nSubject To\n flour: bread + 2 cake <= 100\nBounds\n bread <= 40\nEnd\n";

test("a model is typed, corrected, solved, ranged, checked and downloaded", async () => {
  const page = await visit();
  await expectFigure(page, "Status", "optimal");
  expect(await page.locator(".token-keyword").allInnerTexts()).toEqual(["Maximize", "Subject To", "Bounds", "End"]);

  await type(page, BAKERY.replace("100", "plenty"));
  expect(await page.locator(".cm-lintRange-error").innerText()).toBe("plenty");
  expect(await page.locator(".remarks").innerText()).toContain("Line 4");
  await page.getByText("The model has changed").waitFor();

  await type(page, BAKERY);
  await page.keyboard.press("Control+Enter");
  await expectFigure(page, "Objective", "180");
  expect(await page.locator(".cm-lintRange-error").count()).toBe(0);
  await expect
    .poll(async () => (await cells(page)).map((row) => row.slice(0, 3).join()))
    .toEqual(["bread,40,2", "cake,30,0"]);
  await openTab(page, "Rows");
  await expect.poll(async () => (await cells(page))[0]?.slice(0, 3)).toEqual(["flour", "100", "1"]);
  await openTab(page, "Ranging");
  await expect.poll(async () => (await cells(page)).map(String)).toEqual(["bread,40,3,1,∞", "cake,30,2,0,6"]);
  await page.getByLabel("Range of").selectOption("rows");
  await expect.poll(() => cells(page)).toEqual([["flour", "1", "100", "40", "∞"]]);
  await openTab(page, "Certificate");
  await page.getByText("Verified.", { exact: true }).waitFor();
  await openTab(page, "Matrix");
  await page.getByRole("img", { name: "1 × 2, 2 nonzeros" }).hover({ position: { x: 70, y: 20 } });
  await page.getByText("flour, cake: 2").waitFor();

  const model = await downloaded(page, () => choose(page, "Download", "Model as MPS"));
  const result = await downloaded(page, () => choose(page, "Download", "Result"));
  expect(verify(readProblem(model.text, { name: model.name }), readResult(result.text)).ok).toBe(true);

  await page.reload();
  await page.getByText("2 variables · 1 row").waitFor();
});

test("each small example has its answer and its proof", async () => {
  const page = await visit();
  for (const [title, objective] of [
    ["Power dispatch", 14_901.66],
    ["Cargo", 135],
    ["Distance to a plane", 3],
    ["Largest eigenvalue", 2 + Math.SQRT2],
  ] as const) {
    await choose(page, "Examples", title);
    await expect.poll(async () => Number(await figure(page, "Objective")) / objective).toBeCloseTo(1, 6);
  }
  await openTab(page, "Cones");
  await page.getByText("semidefinite 0 [2, 1]").waitFor();

  await choose(page, "Examples", "Too many orders");
  await expectFigure(page, "Status", "infeasible");
  await expect
    .poll(async () => (await cells(page)).map(([name]) => name).sort())
    .toEqual(["gear_orders", "north_bolts", "north_hours", "south_gears"]);
  await openTab(page, "Certificate");
  await page.getByText("Verified. These multipliers").waitFor();

  await choose(page, "Examples", "Free lunch");
  await expectFigure(page, "Status", "unbounded");
  await page.getByText("any step along the ray").waitFor();
});

test("a dropped file replaces the model, and its names stay text, also in a link", async () => {
  const page = await visit("", { permissions: ["clipboard-read", "clipboard-write"] });
  const names = ["<b id=marked>x</b>", "=1+1"];
  const problem = { c: [1, 2], A: [[1, 1]], rowLower: [-3], lower: -2, columnNames: names };
  await drop(page, "<i id=marked>.json.gz", gzipSync(JSON.stringify(problem)));
  await page.getByText("2 variables · 1 row").waitFor();
  await press(page, "Copy link");
  await page.getByText("Link copied").waitFor();

  const other = await visit(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
  await other.getByText("2 variables · 1 row").waitFor();
  expect(await other.locator("footer b").innerText()).toBe("<i id=marked>.json");
  expect(await other.locator(".badge").count()).toBe(0);
  await press(other, "Solve");
  await expectFigure(other, "Objective", "−5");
  await expect.poll(async () => (await cells(other)).map(([name]) => name)).toEqual(names);
  expect(await other.locator("#marked").count()).toBe(0);
  expect((await downloaded(other, () => press(other, "CSV"))).text).toContain(`"'=1+1",-2,`);
});

test("a released link opens with its race, and a damaged one says so", async () => {
  const page = await visit(`#/solve?${RELEASED_QUERY}`);
  await page.getByText("bakery.lp").waitFor();
  await choose(page, "Race against", "simplex");
  await press(page, "Solve");
  await expect
    .poll(async () => (await cells(page, ".summary")).map(([name, status]) => `${name} ${status}`))
    .toEqual(["ipm optimal", "pdhg optimal", "simplex optimal"]);
  expect(await page.locator(".u-label").allTextContents()).toEqual(["Iterations", "ipm", "pdhg", "simplex"]);

  await page.goto(`${page.url().split("#")[0]}#/solve?${RELEASED_QUERY.slice(0, -9)}`);
  expect(await page.getByRole("alert").innerText()).toContain("damaged");
});

test("a long run is plotted as it goes and can be cancelled, and 100,000 rows can be browsed", async () => {
  const page = await visit();
  await choose(page, "Examples", "Minimax fit");
  await page.getByText("100,000 rows ·").waitFor();
  await page.getByLabel("Method").selectOption("rpdhg");
  await page.keyboard.press("Control+Enter");
  await expectFigure(page, "Method", "rpdhg");
  await openTab(page, "Convergence");
  const plotted = async (): Promise<number> =>
    Number(/(\d+) points/.exec((await page.locator(".chart").getAttribute("aria-label")) ?? "")?.[1]);
  await expect.poll(plotted).toBeGreaterThan(3);
  expect(await figure(page, "Status")).toBe("running");
  await press(page, "Cancel");
  await expectFigure(page, "Status", "cancelled");

  await openTab(page, "Rows");
  await page.getByRole("region", { name: "Rows" }).press("End");
  await expect.poll(async () => (await cells(page)).at(-1)?.[0]).toBe("under49999");
  expect((await cells(page)).length).toBeLessThan(30);
  await page.getByRole("searchbox").fill("OVER4999");
  await page.getByText("11 of 100,000 rows").waitFor();
  await press(page, "Upper");
  await press(page, "Upper ↑");
  await page.locator("[aria-sort=descending]").waitFor();
  const limits = (await cells(page)).map((row) => Number(row[4]));
  expect(limits).toEqual(limits.toSorted((a, b) => b - a));
});
