// Tests the page as a phone shows it: 360 pixels wide, with taps and no keys.

import { expect, type Locator, type Page } from "@playwright/test";
import { link, PAGE } from "./browser.js";
import { answer, doubleTap, editor, PHONE, status, tap, test } from "./support";

test.use(PHONE);

const button = (page: Page, name: string) => page.getByRole("button", { name }).last();
const done = (page: Page) => page.locator(".inference.done");
const question = (page: Page) => page.locator("form mark");

async function hints(page: Page, count: number) {
  for (let made = 0; made < count; made++) {
    const before = await page.locator("form").elementHandle();
    await tap(button(page, "Hint"));
    await before?.waitForElementState("hidden");
  }
}

/** Checks that no part of `target` is past a side of the screen, or cut off by a box around it. */
async function expectWhole(target: Locator) {
  await target
    .page()
    .evaluate((top) => scrollBy(0, top - 100), (await target.boundingBox())?.y ?? 0);
  await expect(target).toBeInViewport({ ratio: 1 });
}

test("Undo brings back the program after a fix, an example and Continue", async ({ page }) => {
  const program = "1 + 1 == 2";
  const undo = button(page, "Undo");
  await page.goto(link({ program }));
  await expect(undo).toBeDisabled();
  await tap(button(page, "Apply the fix"));
  await expect(status(page)).toHaveText("true");
  await expect(editor(page)).not.toBeFocused();
  const fixed = await editor(page).innerText();
  await tap(button(page, "Continue in Con"));
  await expect(status(page)).toHaveText("#t");
  await page.getByLabel("Examples").selectOption("Con: 8 bits wrap");
  await expect(status(page)).toHaveText("-125");

  await tap(undo);
  await expect(status(page)).toHaveText("#t");
  await expect(page.getByLabel("Integers")).toHaveValue("exact");
  await tap(undo);
  await expect(editor(page)).toHaveText(fixed);
  await tap(undo);
  await expect(editor(page)).toHaveText(program);
  await expect(undo).toBeDisabled();
  await tap(button(page, "Redo"));
  await expect(status(page)).toHaveText("true");
});

test("Undo brings back the exercise after Start again and New program", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "100 + 200 * 300" }));
  await hints(page, 3);
  await tap(button(page, "Start again"));
  await expect(done(page)).toHaveCount(0);
  await hints(page, 1);
  await tap(button(page, "Undo"));
  await expect(done(page)).toHaveCount(3);
  await tap(button(page, "Redo"));
  await expect(done(page)).toHaveCount(1);
  await tap(button(page, "Undo"));

  await tap(button(page, "New program"));
  await expect(done(page)).toHaveCount(0);
  await hints(page, 1);
  await tap(button(page, "Undo"));
  await expect(question(page)).toHaveText("200 * 300 ⇓ ?");
});

test("a double tap gives one hint, applies one fix, and never starts again", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "1 + 2" }));
  await doubleTap(button(page, "Hint"));
  await expect(done(page)).toHaveCount(1);
  await hints(page, 1);
  await page.getByLabel("Rule").selectOption("PlusE");
  await page.getByLabel("Value", { exact: true }).fill("3");
  await doubleTap(button(page, "Check"));
  await expect(page.locator(".finished")).toBeInViewport();
  await expect(page).toHaveURL(/work=3-/);

  await page.goto(link({ program: "1 ≥ 2 ∧ 3 == 4 ∨ 5 ≠ 6" }));
  await tap(button(page, "Apply the fix"));
  await expect(editor(page)).not.toContainText("≥");
  const once = await editor(page).innerText();
  await tap(button(page, "Undo"));
  await expect(editor(page)).toContainText("≥");
  await doubleTap(button(page, "Apply the fix"));
  await expect(editor(page)).toHaveText(once);

  await page.goto(link({ view: "steps", program: "1 + 2 + 3 + 4" }));
  await doubleTap(button(page, "Forward"));
  await expect(page.getByText("Step 2 of 3")).toBeVisible();
});

test("the value exercise and the typing exercise are both kept", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "1 + 2 * 3 - 4" }));
  await hints(page, 5);
  await page.getByLabel("Of the").selectOption("type");
  await answer(page, "NumT", "Int");
  await expect(done(page)).toHaveCount(1);
  await page.reload();
  await expect(done(page)).toHaveCount(1);
  await page.getByLabel("Of the").selectOption("value");
  await expect(done(page)).toHaveCount(5);
});

test("a fix's change is in view", async ({ page }) => {
  await page.goto(link({ program: "if 10 <= 2 * 2 + 100 then 1 + 1 == 2 else false" }));
  const changes = page.locator(".fix-preview :is(del, ins)");
  await expect(changes.last()).toBeVisible();
  for (const change of await changes.all()) await expectWhole(change);
});

test("a derivation says that it scrolls, unless it fits", async ({ page }) => {
  const sign = page.getByText("Scroll sideways");
  await page.goto(PAGE);
  await expect(sign).toBeVisible();
  await page.setViewportSize({ width: 900, height: 640 });
  await expect(sign).toBeHidden();
});

test("every control is large enough for a finger", async ({ page }) => {
  const controls = page.locator("button, select, summary, label:has([type=radio]), input[size]");
  for (const [view, hintCount] of [
    ["derivation", 0],
    ["steps", 0],
    ["practice", 0],
    ["practice", 1],
  ] as const) {
    await page.goto("about:blank");
    await page.goto(link({ view, program: "if true then 1 else 2" }));
    await expect(page.getByRole("tabpanel").getByRole("button").first()).toBeVisible();
    await hints(page, hintCount);
    for (const control of await controls.filter({ visible: true }).all()) {
      const { width, height } = (await control.boundingBox()) ?? { width: 0, height: 0 };
      expect(Math.min(width, height), await control.innerText()).toBeGreaterThanOrEqual(44);
    }
  }
});

test("a warning is shown whole under the value, with its label and help", async ({ page }) => {
  await page.goto(link({ program: "(7 + 8) // 2" }));
  await expect(status(page)).toHaveText("15");
  const warning = page.locator("#details .warning");
  await expect(warning.locator("p")).toHaveText([/^warning: /, /^\/\/ 2 /, /^help: /]);
  await expectWhole(warning);
  await expect(editor(page).locator(".suspect")).toHaveText("// 2");
});
