// Tests what an embedded page keeps in the browser's storage.

import { expect, type FrameLocator, type Page, test } from "@playwright/test";
import { embed, FILES, iframe, MANUALS_FRAME, SITE } from "./site";
import { answer, button, done, editor, hints, PHONE, settled, tap } from "./support";

test.use(PHONE);

const PRACTICE = "#lang=con&view=practice";
const SUM = iframe("conabe.html#view=practice&program=1%2B2%2B3%2B4%2B5");
/** An exercise, and a link's `work` for its first four moves, after which three judgements are done. */
const [PROGRAM, WORK] = ["if 1 <= 2 then 3 else 4", "4-b0e13b55"];

const stored = (page: Page) => page.evaluate(() => ({ ...localStorage }));

async function expectDone(frame: FrameLocator, count: number) {
  await settled(frame);
  await expect(done(frame)).toHaveCount(count);
}

test("a frame keeps its own program and progress when the page is reloaded", async ({ page }) => {
  const twin = MANUALS_FRAME.replace("<iframe", `<iframe name="second"`);
  const frame = await embed(page, MANUALS_FRAME + twin);
  await editor(frame).fill("(+ 20 22)");
  await expect(frame.locator("form")).toContainText("Complete 20");
  await answer(frame, "E-Int", "20");
  await expectDone(frame, 1);
  await page.reload();
  await expect(frame.locator("form")).toContainText("Complete 22");
  await expect(page.frameLocator("[name=second]").locator("form")).toContainText("Complete 0");

  await page.goto("about:blank");
  await page.goBack();
  await answer(frame, "E-Int", "22");
  await expectDone(frame, 2);
  await page.goto("about:blank");
  await page.goto(SITE);
  await expectDone(frame, 2);
  await tap(frame.locator("#undo"));
  await expect(editor(frame)).toContainText("zero?");
});

test("nothing is written until something changes", async ({ page }) => {
  const frame = await embed(page, SUM);
  await settled(frame);
  expect(await stored(page)).toEqual({});
  await hints(frame, 1);
  expect(Object.keys(await stored(page))).toHaveLength(1);
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => top?.document.body.classList.add("written");
  });
  await page.reload();
  await expectDone(frame, 1);
  await expect(page.locator("body.written")).toHaveCount(0);
});

for (const hears of [true, false]) {
  test(`an old tab that ${hears ? "hears of" : "misses"} newer progress keeps it`, async ({
    page,
    context,
  }) => {
    // A tab hears nothing while it is frozen, or waits in the cache for the Back button.
    if (!hears)
      await page.addInitScript(() =>
        addEventListener("storage", (event) => event.stopImmediatePropagation()),
      );
    const old = await embed(page, SUM);
    await hints(old, 1);
    const tab = await context.newPage();
    const newer = await embed(tab, SUM);
    await hints(newer, 3);
    await expectDone(old, hears ? 4 : 1);

    // Each way of touching the old tab follows progress that it may not have seen.
    let moves = 4;
    for (const [touch, added] of [
      [() => tap(old.getByRole("tab", { name: "Practice" })), 0],
      [() => editor(old).fill("1 + 2 + 3 + 4 + 5"), 0],
      [() => hints(old, 1), hears ? 1 : 0],
    ] as const) {
      await expect.poll(() => stored(page)).toEqual(await stored(tab));
      await touch();
      moves += added;
      await expectDone(old, moves);
      await tab.reload();
      await expectDone(newer, moves);
      await hints(newer, 1);
      moves += 1;
      if (hears) await expectDone(old, moves);
    }
  });
}

test("Undo and Start again reach other tabs, and Undo takes off one move", async ({
  page,
  context,
}) => {
  const old = await embed(page, SUM);
  await hints(old, 1);
  const newer = await embed(await context.newPage(), SUM);
  await hints(newer, 3);
  await expectDone(old, 4);
  await tap(button(old, "Undo"));
  await expectDone(newer, 3);
  await tap(button(old, "Redo"));
  await expectDone(newer, 4);
  await tap(button(newer, "Start again"));
  await expectDone(old, 0);
  await page.reload();
  await expectDone(old, 0);
});

test("a tab or a menu in an old tab does not replace a newer program", async ({
  page,
  context,
}) => {
  const old = await embed(page, SUM);
  await hints(old, 1);
  const newer = await embed(await context.newPage(), SUM);
  await editor(newer).fill("6 * 7");
  await hints(newer, 2);
  await tap(old.getByRole("tab", { name: "Rules" }));
  await old.getByLabel("Language").selectOption("con");
  await page.reload();
  await expect(editor(old)).toHaveText("6 * 7");
  await expectDone(old, 2);
  await tap(button(old, "Undo"));
  await expectDone(old, 1);
});

test("going back to a page finds what was stored since", async ({ page, context }) => {
  const old = await embed(page, SUM);
  await hints(old, 2);
  const newer = await embed(await context.newPage(), SUM);
  for (const [act, moves] of [
    [() => hints(newer, 2), 4],
    [() => tap(button(newer, "Start again")), 0],
  ] as const) {
    await page.goto("about:blank");
    await act();
    await expectDone(newer, moves);
    await page.goBack();
    await expectDone(old, moves);
    await expectDone(newer, moves);
  }
});

test("more exercises are stored than an address holds", async ({ page }) => {
  const frame = await embed(page, SUM);
  for (let number = 0; number < 10; number++) {
    await editor(frame).fill(`${number} + 1`);
    await hints(frame, 1);
  }
  expect(page.frames()[1]?.url().match(/work=/g)?.length).toBeLessThanOrEqual(8);
  await page.reload();
  await editor(frame).fill("0 + 1");
  await expectDone(frame, 1);
});

test("a frame resumes although its query is new on each visit", async ({ page }) => {
  for (const visit of [0, 1, 2]) {
    const src = `conabe.html?token=secret${visit}${PRACTICE}&program=(zero?+(add1+(add1+1)))`;
    const frame = await embed(page, iframe(src), `?session=${visit}`);
    await expectDone(frame, visit);
    await hints(frame, 1);
  }
  expect(Object.keys(await stored(page))).toEqual([expect.not.stringContaining("secret")]);
});

test("a frame resumes although its link has work for another exercise", async ({ page }) => {
  const frame = await embed(page, iframe(`conabe.html#view=practice&work=${WORK}&program=5*6`));
  await hints(frame, 2);
  await page.reload();
  await expectDone(frame, 2);
  await editor(frame).fill(PROGRAM);
  await expect(frame.locator("form")).toContainText("Complete 3");
});

test("the work in a frame's link opens, unless the exercise has stored progress", async ({
  page,
}) => {
  const keys = new URLSearchParams({ view: "practice", program: PROGRAM, work: WORK });
  const frame = await embed(page, iframe(`conabe.html#${keys}`));
  for (const [isRestarted, hintCount, count] of [
    [false, 1, 4],
    [true, 0, 3],
    [true, 1, 1],
  ] as const) {
    await settled(frame);
    if (isRestarted) await tap(button(frame, "Start again"));
    await hints(frame, hintCount);
    await page.reload();
    await expectDone(frame, count);
  }
});

test("two pages share a frame from another origin, unless it has a name", async ({ page }) => {
  for (const [origin, name, shared] of [
    [SITE, "", 0],
    [FILES, "", 1],
    [FILES, "week", 0],
  ] as const) {
    const visit = (week: number) =>
      embed(page, iframe(`${origin}/conabe.html${PRACTICE}`, name && name + week), `week${week}`);
    await hints(await visit(1), 1);
    await expectDone(await visit(2), shared);
  }
});

test("a frame works when the storage is full, and stores its work once there is room", async ({
  page,
}) => {
  const frame = await embed(page, SUM);
  await hints(frame, 1);
  await page.evaluate(() => {
    for (let size = 1 << 23; size; size >>= 1) {
      try {
        localStorage.setItem("filler", (localStorage.filler ?? "") + "x".repeat(size));
      } catch {
        // Half as much may fit.
      }
    }
  });
  const before = await stored(page);
  await editor(frame).fill("100 + 200 + 300 + 400");
  await hints(frame, 2);
  expect(await stored(page)).toEqual(before);
  await expectDone(frame, 2);
  await page.evaluate(() => localStorage.removeItem("filler"));
  await hints(frame, 1);
  await page.reload();
  await expectDone(frame, 3);
});

// The file is the storage of a browser in which the first release with `conabe/1` keys was used at
// these addresses. It must never be recorded again with a later page.
test.describe("what an earlier release stored", () => {
  test.use({ storageState: "tests/released-storage.json" });

  test("opens with its program, its settings and each exercise", async ({ page }) => {
    const frame = await embed(page, MANUALS_FRAME, "edited?week=2");
    await expect(editor(frame)).toHaveText("(+ 100 (* 20 3)) ; 100% & é?");
    await expect(frame.getByLabel("Integers")).toHaveValue("int8");
    await expect(frame.getByLabel("Of the")).toHaveValue("type");
    await expectDone(frame, 1);
    await frame.getByLabel("Of the").selectOption("value");
    await expectDone(frame, 2);
  });

  test("opens from another origin, and from a link with work", async ({ page }) => {
    await expectDone(await embed(page, iframe(`${FILES}/conabe.html${PRACTICE}`, "week 2?")), 1);
    const copied = iframe(`conabe.html#view=practice&work=${WORK}&program=5*6`);
    await expectDone(await embed(page, copied, "copied"), 2);
  });

  test("opens under a new query, with the progress of every visit", async ({ page }) => {
    const visit = (token: number) =>
      embed(page, iframe(`conabe.html?token=${token}${PRACTICE}`), "token");
    const frame = await visit(4);
    await expect(editor(frame)).toHaveText("(+ 1 2)");
    await expectDone(frame, 2);
    await tap(button(frame, "Start again"));
    await expectDone(await visit(5), 0);
    await frame.getByLabel("Of the").selectOption("type");
    await expectDone(frame, 1);
  });

  test("stays apart in frames that differ only in their query", async ({ page }) => {
    const frames = ["a", "b"].map((part) => iframe(`conabe.html?part=${part}${PRACTICE}`));
    const first = await embed(page, frames.join(""), "parts");
    await editor(first).fill("(add1 11)");
    await page.reload();
    await expect(editor(first)).toHaveText("(add1 11)");
    await expect(editor(page.frameLocator("iframe >> nth=1"))).toHaveText("(sub1 20)");
  });
});
