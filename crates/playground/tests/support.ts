// Fixtures and helpers that the browser tests share.

import { test as base, expect, type FrameLocator, type Locator, type Page } from "@playwright/test";

// Every test fails if the page makes a network request, opens a dialog or reports an error.
export const test = base.extend({
  page: async ({ page }, use) => {
    const problems: string[] = [];
    page.context().on("request", (request) => {
      if (!/^(blob:|file:.*\.html)/.test(request.url())) problems.push(request.url());
    });
    page.on("dialog", (dialog) => problems.push(dialog.message()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (line) => line.type() === "error" && problems.push(line.text()));
    await use(page);
    expect(problems).toEqual([]);
  },
});

/** The page, by itself or in a frame. */
type Place = Page | FrameLocator;

export const status = (page: Place) => page.getByRole("status");
export const editor = (page: Place) => page.getByRole("textbox", { name: "Program" });
export const done = (page: Place) => page.locator(".inference.done");
/** Of two buttons with one name, this is the one in the panel. */
export const button = (page: Place, name: string) => page.getByRole("button", { name }).last();
export const click = (page: Page, name: string) => page.getByRole("button", { name }).click();

/** Waits until the panel shows the page's current state. */
export async function settled(page: Place) {
  await expect(page.getByRole("tabpanel")).toHaveAttribute("aria-busy", "false");
}

/** Presses a button by keyboard, which never counts as a double click, and waits for the redraw. */
export async function press(target: Locator, page: Place = target.page()) {
  await settled(page);
  await target.press("Enter");
  await settled(page);
}

export async function hints(page: Place, count: number) {
  for (let made = 0; made < count; made++) await press(button(page, "Hint"), page);
}

export async function retype(page: Page, program: string) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
}

export async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}

export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

/** Longer than the page's limit on the time between the two taps of a double tap. */
const PAUSE_MS = 550;

export async function tap(target: Locator) {
  await target.page().waitForTimeout(PAUSE_MS);
  await target.tap();
}

/** Taps one place twice, with time for the page to change in between and afterwards. */
export async function doubleTap(target: Locator) {
  const page = target.page();
  await page.waitForTimeout(PAUSE_MS);
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await target.boundingBox()) ?? {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
  };
  const session = await page.context().newCDPSession(page);
  const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
  // The taps carry their own times, so that a slow machine cannot turn them into two single taps.
  const start = Date.now() / 1000;
  for (const timestamp of [start, start + 0.2]) {
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints, timestamp });
    await session.send("Input.dispatchTouchEvent", {
      type: "touchEnd",
      touchPoints: [],
      timestamp,
    });
    await page.waitForTimeout(PAUSE_MS);
  }
}

/** Answers the current question of Practice by touch. */
export async function answer(page: Place, rule: string, result: string) {
  await settled(page);
  await page.getByLabel("Rule").selectOption(rule);
  await page.locator("form input").fill(result);
  await tap(page.getByRole("button", { name: "Check" }));
}
