// Tests the page as a phone shows it: 360 pixels wide, with taps and no keys.

import { expect, type Locator } from "@playwright/test";
import { link, PAGE } from "./browser.js";
import {
  answer,
  button,
  done,
  doubleTap,
  editor,
  hints,
  PHONE,
  settled,
  status,
  tap,
  test,
} from "./support";

test.use(PHONE);

/** Checks that no part of `target` is past a side of the screen, or cut off by a box around it. */
async function expectWhole(target: Locator) {
  await target
    .page()
    .evaluate((top) => scrollBy(0, top - 100), (await target.boundingBox())?.y ?? 0);
  await expect(target).toBeInViewport({ ratio: 1 });
}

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

test("a tab brings its panel into view, and Forward its step", async ({ page }) => {
  const program = Array(12).fill("1000").join(" + ");
  await page.goto(link({ program }));
  await settled(page);
  await tap(page.getByRole("tab", { name: "Steps" }));
  const forward = button(page, "Forward");
  await expect(forward).toBeInViewport({ ratio: 1 });
  const { x, y } = (await forward.boundingBox()) ?? { x: 0, y: 0 };
  for (let step = 1; step <= 11; step++) {
    await page.touchscreen.tap(x + 20, y + 10);
    await expect(page.getByText(`Step ${step} of 11`)).toBeInViewport({ ratio: 0.99 });
    await expect(page.locator(".steps li").last()).toBeInViewport({ ratio: 0.99 });
  }
});

test("a stuck exercise ends with its error and its stuck judgement in view", async ({ page }) => {
  for (const [of, last, says] of [
    ["value", "0", "division by zero"],
    ["type", "true", "/ needs two integers"],
  ] as const) {
    await page.goto(link({ view: "practice", of, program: `1000 + 2000 * 3000 + 4000 / ${last}` }));
    await expect(editor(page)).toContainText(`/ ${last}`);
    await hints(page, 8);
    await expect(page.locator(".finished").getByText(says)).toBeInViewport({ ratio: 1 });
    await expect(page.locator("svg").getByText(`4000 / ${last}`, { exact: true })).toBeInViewport({
      ratio: 1,
    });
  }
});

test("a wide conclusion can be read whole", async ({ page }) => {
  const program = "if 1000 <= 2000 then 123456 * 654321 else 987654 - 1";
  await page.goto(link({ view: "practice", program }));
  for (let made = 0; made < 7; made++) {
    await hints(page, 1);
    await expectWhole(page.locator(".current > .conclusion > *"));
    await expectWhole(page.locator(".centred > * > .conclusion > *"));
  }
  await hints(page, 1);
  for (const name of ["Practice", "Derivation"]) {
    await tap(page.getByRole("tab", { name }));
    await settled(page);
    await expect(page.locator(".caption")).toContainText(`${program} ⇓ 80779853376`);
    await expectWhole(page.locator(".caption"));
  }
});

test("a side condition is beside the premises, with no bar, once it is no clue", async ({
  page,
}) => {
  await page.goto(link({ lang: "con", view: "practice", program: "(add1 (/ 4 2))" }));
  await hints(page, 2);
  await expect(page.getByRole("tabpanel")).not.toContainText("≠");
  await hints(page, 1);
  const condition = page.locator(".premises > .condition:last-child");
  await expect(condition).toHaveText("2 ≠ 0");
  await expect(condition).toHaveCSS("border-top-style", "none");
  const premise = await page.locator(".conclusion", { hasText: /^2 ⇓ 2$/ }).boundingBox();
  const { x = 0, y = 0 } = (await condition.boundingBox()) ?? {};
  expect(x).toBeGreaterThan(premise?.x ?? NaN);
  expect(Math.abs(y - (premise?.y ?? NaN))).toBeLessThan(3);
});

test("the names of long terms are defined under the tree", async ({ page }) => {
  const program = "(if (and (<= 1 2) (zero? 0)) (add1 (* 2000 5000)) (sub1 (/ 8000 2000)))";
  await page.goto(link({ lang: "con", view: "practice", program }));
  await expect(page.locator(".centred > * > .conclusion")).toContainText("(if e₁ ");
  await expect(page.getByRole("listitem")).toHaveText(["e₁ = (and (<= 1 2) (zero? 0))"]);
  await expectWhole(page.locator(".definitions"));
  await editor(page).fill("(add1 1)");
  await expect(page.locator(".definitions")).toHaveCount(0);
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
    await settled(page);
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
