import { readFileSync } from "node:fs";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
afterAll(() => browser.close());

/** A new visitor. The test fails if the page throws, logs an error, or asks anything of another site. */
export async function visit(fragment = "", options: BrowserContextOptions = {}): Promise<Page> {
  const site = inject("site");
  const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, ...options });
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().includes(new URL(site).origin) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(site + fragment);
  return page;
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

export async function choose(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await press(page, menu);
  await page.locator(".menu li").getByRole("button", { name: item }).click();
}

export function openTab(page: Page, name: string): Promise<void> {
  return page.getByRole("tab", { name }).click();
}

/** The headline figure of that name. */
export function figure(page: Page, name: string): Promise<string> {
  return page.locator(`dt:text-is("${name}") + dd:visible`).innerText();
}

export async function expectFigure(page: Page, name: string, value: string): Promise<void> {
  await expect.poll(() => figure(page, name)).toBe(value);
}

export function cells(page: Page, table = ".port"): Promise<string[][]> {
  return page
    .locator(`${table} tbody tr:visible`)
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent?.trim() ?? "")));
}

export async function type(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox", { name: "Model" }).focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

export async function drop(page: Page, name: string, contents: Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    { name, bytes: [...contents] },
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

export async function downloaded(page: Page, action: () => Promise<void>): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}
