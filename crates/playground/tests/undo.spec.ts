// Tests that one history holds everything that the user does.

import { expect, type Locator, type Page } from "@playwright/test";
import { link, PAGE } from "./browser.js";
import {
  answer,
  button,
  done,
  doubleTap,
  editor,
  hints,
  keys,
  PHONE,
  press,
  retype,
  settled,
  status,
  tap,
  test,
} from "./support";

const ACTIONS_PER_SEED = 40;
const PROGRAMS = ["1 + 2 * 3", "(add1 (/ 4 0))", "if 1 == 2 then 3 else 4", "(+ 1 2", "1 ≥ 2", " "];

/** Returns a generator of numbers from 0 up to 1, which is Park and Miller's. */
function generator(seed: number) {
  return () => (seed = (seed * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
}

/** Returns all that Undo must restore, as the page shows it. It leaves the Practice tab chosen. */
async function snapshot(page: Page) {
  await press(page.getByRole("tab", { name: "Practice" }));
  return page.evaluate(() => ({
    menus: [...document.querySelectorAll<HTMLSelectElement>("header select, #of")].map(
      (it) => it.value,
    ),
    shown: [...document.querySelectorAll(".cm-line, #outcome, #translation, #view")].map(
      (it) => it.textContent,
    ),
    work: new URLSearchParams(location.hash).getAll("work").sort(),
  }));
}

for (const seed of [1, 2]) {
  test(`random actions from seed ${seed} are undone and redone one by one`, async ({ page }) => {
    test.slow();
    const random = generator(seed * 1_000_003);
    const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)] as T;
    // New program takes its seed from `Math.random`.
    await page.addInitScript(`Math.random = (${generator})(${seed})`);

    // Each action returns whether it was possible.
    const pressed = (name: string) => async () => {
      const it = button(page, name);
      const isPossible = (await it.isVisible()) && (await it.isEnabled());
      if (isPossible) await press(it);
      return isPossible;
    };
    const chosen = (label: string) => async () => {
      const menu = page.getByRole("combobox", { name: label, exact: true });
      const others = await menu.locator("option:not(:checked)").allTextContents();
      const isPossible = await menu.isEnabled();
      if (isPossible) await menu.selectOption(pick(others.filter((it) => it !== "Choose…")));
      return isPossible;
    };
    const actions = {
      async typing() {
        const program = pick(PROGRAMS);
        const isNew = (await editor(page).textContent()) !== program;
        if (isNew) await retype(page, program);
        return isNew;
      },
      menu: () => chosen(pick(["Language", "Integers", "Precedence", "Truthiness", "Of the"]))(),
      example: chosen("Examples"),
      fix: pressed("Apply the fix"),
      translation: pressed("Continue in"),
      async answer() {
        const question = (await page.locator("form p mark").allTextContents()).join();
        const [, literal, symbol] = /^(\d\d?) (.) \?$/.exec(question) ?? [];
        if (!literal) return false;
        const rule = page.locator("form option", { hasText: /^(ValueE|NumT|E-Int|T-Int)$/ });
        await page.getByLabel("Rule").selectOption((await rule.textContent()) ?? "");
        await page.locator("form input").fill(symbol === ":" ? "Int" : literal);
        const form = await page.locator("form").elementHandle();
        await page.keyboard.press("Enter");
        await form?.waitForElementState("hidden");
        return true;
      },
      hint: pressed("Hint"),
      restart: pressed("Start again"),
      async generate() {
        const before = await editor(page).innerText();
        await press(button(page, "New program"));
        await expect(editor(page)).not.toHaveText(before);
        return true;
      },
    };

    await page.goto(link({ view: "practice" }));
    await settled(page);
    const states = [await snapshot(page)];
    const unused = new Set(Object.keys(actions));
    while (states.length <= ACTIONS_PER_SEED || unused.size) {
      const [name, act] = pick(Object.entries(actions));
      if (!(await act())) continue;
      unused.delete(name);
      await press(pick(await page.getByRole("tab").all()));
      states.push(await snapshot(page));
    }

    const [undo, redo] = [page.locator("#undo"), page.locator("#redo")];
    for (const [name, expected] of [
      ["Undo", states.toReversed()],
      ["Redo", states],
    ] as const) {
      for (const state of expected.slice(1)) {
        await press(pick(await page.getByRole("button", { name }).all()));
        expect(await snapshot(page)).toEqual(state);
      }
      await expect(button(page, name)).toBeDisabled();
    }
    // The same again, with no time for the page to redraw in between.
    for (const [it, state] of [
      [undo, states[0]],
      [redo, states.at(-1)],
    ] as const) {
      await it.evaluate((it: HTMLElement, times) => {
        while (--times) it.click();
      }, states.length);
      await expect.poll(() => snapshot(page)).toEqual(state);
    }
  });
}

test("the history has no limit", async ({ page }) => {
  await page.goto(link({ program: "127 + 1" }));
  await expect(status(page)).toHaveText("128");
  await retype(page, "127 + 2");
  await page.getByLabel("Integers").evaluate((menu: HTMLSelectElement) => {
    for (let count = 0; count < 300; count++) {
      menu.value = count % 2 ? "int8" : "natural";
      menu.dispatchEvent(new Event("change"));
    }
    for (let count = 0; count <= 300; count++) document.getElementById("undo")?.click();
  });
  await expect(status(page)).toHaveText("128");
});

test("by keyboard: the keys undo a menu, an answer and a hint, wherever the focus is", async ({
  page,
}) => {
  async function moveFocus(key: string, target: Locator) {
    while (await target.evaluate((it) => it !== document.activeElement)) await keys(page, key);
  }
  await page.goto(link({ view: "practice", program: "" }));
  await settled(page);
  await moveFocus("Tab", editor(page));
  await page.keyboard.insertText("1 + 2");
  await moveFocus("Shift+Tab", page.getByLabel("Language"));
  await keys(page, "ArrowUp");
  await expect(page.getByLabel("Language")).not.toHaveValue("abe+");
  await keys(page, "ControlOrMeta+z");
  await expect(page.getByLabel("Language")).toHaveValue("abe+");
  await expect(page.locator("#feedback")).toHaveText(
    "Undid the menu choice. Language is now abe+.",
  );
  await expect(editor(page)).toHaveText("1 + 2");

  await settled(page);
  await moveFocus("Tab", page.getByLabel("Rule"));
  await keys(page, "V", "Tab", "1", "Enter");
  await expect(done(page)).toHaveCount(1);
  await keys(page, "Tab", "Tab", "Tab", "Enter");
  await expect(done(page)).toHaveCount(2);
  const message = page.locator("#practice-feedback");
  for (const [key, count, says] of [
    ["ControlOrMeta+z", 1, "Undid a hint in Practice."],
    ["ControlOrMeta+z", 0, "Undid an answer in Practice."],
    ["ControlOrMeta+z", 0, "Undid the typing. The program is now empty."],
    ["ControlOrMeta+Shift+Z", 0, "Redid the typing. The program is now 1 + 2."],
    ["ControlOrMeta+Shift+Z", 1, "Redid an answer in Practice."],
  ] as const) {
    await keys(page, key);
    await settled(page);
    await expect(done(page)).toHaveCount(count);
    await expect(message).toHaveText(says);
    await expect(message).toBeInViewport();
  }

  // In a field that has text, the key is the field's.
  await keys(page, "Tab", "9", "ControlOrMeta+z");
  await expect(page.locator("form input")).toHaveValue("");
  await expect(done(page)).toHaveCount(1);
});

test("by keyboard: Undo and Redo keep the focus, so they repeat", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "1 + 2" }));
  await hints(page, 3);
  await keys(page, "Tab", "Tab", "Tab", "Enter", "Enter");
  await expect(done(page)).toHaveCount(1);
  await expect(button(page, "Undo")).toBeFocused();
  await keys(page, "Tab", "Space", "Space");
  await expect(status(page)).toHaveText("3");
  await expect(button(page, "Redo")).toBeFocused();
});

test("Undo and Redo stay under the pointer while the tree changes", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 1400 });
  await page.goto(link({ view: "practice", program: "1 + (2 + (3 + 4 / 0))" }));
  await hints(page, 6);
  for (const name of ["Undo", "Redo"]) {
    await button(page, name).hover();
    for (let clickCount = 1; clickCount <= 6; clickCount++) {
      await page.mouse.down({ clickCount });
      await page.mouse.up({ clickCount });
      await settled(page);
    }
    await expect(button(page, name)).toBeDisabled();
  }
  await expect(status(page)).toHaveText("division by zero");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  /** Taps the place where `target` is at first, and waits for each redraw. */
  async function tapInPlace(target: Locator, times: number) {
    const { x, y, width, height } = (await target.boundingBox()) ?? {
      x: 0,
      y: 0,
      width: 0,
      height: 0,
    };
    for (let count = 0; count < times; count++) {
      await target.page().touchscreen.tap(x + width / 2, y + height / 2);
      await settled(target.page());
    }
  }

  test("two quick taps undo two things, at either Undo", async ({ page }) => {
    await page.goto(link({ view: "practice", program: "1 + (2 + (3 + 4))" }));
    await hints(page, 5);
    for (const index of [0, 1]) {
      await doubleTap(page.getByRole("button", { name: "Undo" }).nth(index));
      await expect(done(page)).toHaveCount(3);
      await doubleTap(page.getByRole("button", { name: "Redo" }).nth(index));
      await expect(done(page)).toHaveCount(5);
    }
  });

  test("Undo takes back a menu before the typing, and says so", async ({ page }) => {
    await page.goto(PAGE);
    await editor(page).fill("6 * 7");
    await page.getByLabel("Language").selectOption("con");
    await tap(page.getByRole("tab", { name: "Steps" }));
    await tap(button(page, "Undo"));
    await expect(status(page)).toHaveText("42");
    await expect(page.getByText("Undid the menu choice. Language is now abe+.")).toBeInViewport();
    await expect(page.getByRole("tab", { selected: true })).toHaveText("Steps");
    await tap(button(page, "Undo"));
    await expect(status(page)).toHaveText("7");
    await expect(page.locator("#feedback")).toBeEmpty();
  });

  test("Undo in Practice takes back the last answer, and stays under the finger", async ({
    page,
  }) => {
    const program = "1 + 2 /* a comment */\n// that is long enough\n// to move\n// the page";
    const [undo, redo] = [button(page, "Undo"), button(page, "Redo")];
    await page.goto(link({ view: "practice", program: "1 + 2 * 3" }));
    await editor(page).fill(program);
    await answer(page, "ValueE", "1");
    await expect(done(page)).toHaveCount(1);
    await answer(page, "ValueE", "2");
    await expect(done(page)).toHaveCount(2);
    await expect(undo).toBeInViewport({ ratio: 1 });
    await tap(undo);
    await expect(page.locator("form mark")).toHaveText("2 ⇓ ?");
    await expect(redo).toBeInViewport({ ratio: 1 });
    await expect(page.getByText("Undid an answer in Practice.")).toBeInViewport({ ratio: 1 });

    await tapInPlace(undo, 2);
    await expect(page.getByText("The program is now 1 + 2 * 3.")).toBeInViewport({ ratio: 1 });
    await tapInPlace(redo, 1);
    await expect(page.locator("#practice-feedback code")).toHaveText(/^1 \+ 2 \/\* a comment.*…$/);
    await tapInPlace(redo, 2);
    await expect(done(page)).toHaveCount(2);
  });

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
    for (const name of ["Start again", "New program"]) {
      await tap(button(page, name));
      await expect(done(page)).toHaveCount(0);
      await hints(page, 1);
      await tapInPlace(button(page, "Undo"), 2);
      await expect(page.locator("form mark")).toHaveText("200 * 300 ⇓ ?");
      await expect(page.locator("#practice-feedback")).toContainText(`Undid ${name}.`);
    }
  });
});
