import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { link } from "./browser.js";
import { click, done, editor, hints, keys, press, retype, status, test } from "./support";

const form = (page: Page) => page.locator("form");

test("by keyboard: a wrong answer, a right one, a hint, and no rule", async ({ page }) => {
  await page.goto(link({ lang: "con", view: "rules", program: "(/ 41 0)" }));
  await expect(page.getByRole("tabpanel")).toContainText("j ≠ 0");
  await editor(page).focus();
  await keys(page, "Tab", "Tab", "Tab", "Tab", "ArrowRight");
  await expect(form(page)).toContainText("Complete 41 ⇓ ?");
  await expect(page.locator("main")).not.toContainText("division");
  await expect(editor(page).locator(".primary")).toHaveCount(0);
  await keys(page, "Tab", "Tab", "Tab", "ArrowDown", "Tab", "4", "Enter");
  await expect(page.locator(".reason")).toContainText("does not give 4 here");
  await keys(page, "1", "Enter");
  await expect(form(page)).toContainText("Complete 0 ⇓ ?");
  await keys(page, "Tab", "Tab", "Tab", "Enter");
  await expect(form(page)).toContainText("Complete (/ 41 0) ⇓ ?");
  await keys(page, "End", "Tab", "Enter");
  await expect(page.locator(".finished")).toContainText("No rule fits");
  await expect(status(page)).toHaveText("division by zero");
  await keys(page, "Tab", "Enter");
  await expect(editor(page)).not.toHaveText("(/ 41 0)");
  await expect(form(page)).toBeVisible();
});

test("the value and the type are nowhere until the end", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "600 + 54" }));
  for (let made = 0; made < 3; made++) {
    await expect(status(page)).toContainText("hidden until");
    expect(await page.locator("main").innerHTML()).not.toMatch(/654|: Int/);
    await hints(page, 1);
  }
  await expect(page.locator("#outcome")).toHaveText("654 : Int");
  await click(page, "Start again");
  await expect(status(page)).toContainText("hidden until");
  await retype(page, "600 +");
  await expect(status(page)).toContainText("expected");
});

test("by keyboard: the student says which operand is next", async ({ page }) => {
  await page.goto(link({ lang: "con", view: "practice", program: "(if 0 (and #f 5) 9)" }));
  await hints(page, 1);
  await expect(form(page)).toContainText("Which operand is evaluated next");
  await expect(page.locator(".inference")).toHaveCount(2);
  await expect(page.locator("#translation")).toContainText("is hidden");
  await keys(page, "ArrowDown", "Enter");
  await expect(page.locator(".reason")).toHaveText(
    "Only E-IfF evaluates the else branch. That rule needs the condition to evaluate to #f, but it evaluates to 0.",
  );
  await keys(page, "ArrowDown", "Enter");
  await expect(page.locator(".reason")).toContainText("one branch is evaluated next");
  await keys(page, "ArrowUp", "ArrowUp", "Enter");
  await expect(form(page)).toContainText("Complete #f ⇓ ?");
  await hints(page, 1);
  await keys(page, "Space", "Enter");
  await expect(page.locator(".reason")).toContainText("E-AndT");
  await keys(page, "ArrowDown", "Enter");
  await expect(form(page)).toContainText("Complete (and #f 5) ⇓ ?");
});

test("the work survives a reload, other views, and edits that keep the tree", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "false && true" }));
  await hints(page, 3);
  await page.reload();
  await expect(done(page)).toHaveCount(2);
  await page.getByRole("tab", { name: "Rules" }).click();
  await page.getByRole("tab", { name: "Practice" }).click();
  await retype(page, "(false  && true");
  await expect(status(page)).toContainText("never closed");
  await keys(page, ")");
  await expect(done(page)).toHaveCount(2);
  await retype(page, "false || true");
  await expect(form(page)).toContainText("Complete false ⇓ ?");
  await expect(done(page)).toHaveCount(0);
});

test("an unfinished answer survives a look at another tab", async ({ page }) => {
  const lookAround = async () => {
    for (const name of ["Rules", "Practice"]) await press(page.getByRole("tab", { name }));
  };
  const [rule, value] = [page.getByLabel("Rule"), form(page).getByRole("textbox")];
  await page.goto(link({ lang: "con", view: "practice", program: "(if 7 7 9)" }));
  await rule.selectOption("E-Int");
  await value.fill("8");
  await click(page, "Check");
  await expect(page.locator(".reason")).toContainText("does not give 8");
  await lookAround();
  await expect(rule).toHaveValue("E-Int");
  await expect(value).toHaveValue("8");
  await expect(page.locator(".reason")).toContainText("does not give 8");
  await value.fill("7");
  await value.press("Enter");
  await page.getByLabel("The then branch").check();
  await lookAround();
  await page.getByLabel("The then branch").press("Enter");
  await expect(rule).toHaveValue("");
  await press(page.getByRole("button", { name: "Start again" }));
  await expect(rule).toHaveValue("");
});

test("the explanation of a wrong answer goes when the answer changes", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "if true then 1 else 2" }));
  for (const [wrong, changed] of [
    [
      () => page.getByLabel("Rule").selectOption("PlusE"),
      () => form(page).getByRole("textbox").fill("1"),
    ],
    [() => Promise.resolve(), () => page.getByLabel("Rule").selectOption("ValueE")],
    [
      () => hints(page, 1).then(() => page.getByLabel("None").check()),
      () => page.getByLabel("The else").check(),
    ],
  ] as const) {
    await wrong();
    await press(page.getByRole("button", { name: "Check" }));
    await expect(page.locator(".reason")).not.toBeEmpty();
    await changed();
    await expect(page.locator(".reason")).toBeEmpty();
  }
});

test("work in a stored link opens, and nonsense in its place is ignored", async ({ page }) => {
  const [view, program] = ["practice", "if 1 <= 2 then 3 else 4"];
  await page.goto(link({ view, program, work: "4-b0e13b55" }));
  await expect(form(page)).toContainText("Complete 3 ⇓ ?");
  for (const work of ["", "4", "4-00000000", "-1-b0e13b55", `${"9".repeat(30)}-b0e13b55`]) {
    await page.goto("about:blank");
    await page.goto(link({ view, program, work }));
    await expect(form(page)).toContainText("Complete 1 ⇓ ?");
  }
});

test("a typeset minus sign is taken", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "-3" }));
  await form(page).getByLabel("Rule").selectOption("ValueE");
  await form(page).getByRole("textbox").fill("−3");
  await click(page, "Check");
  await expect(status(page)).toHaveText("-3");
});

test("a wide derivation prints whole, finished or not, and can be taken away", async ({
  page,
  context,
}) => {
  const numbers = Array.from({ length: 10 }, (_, index) => String(1001 + index));
  const printed = async () =>
    execFileSync("pdftotext", ["-raw", "-", "-"], { input: await page.pdf() }).toString();
  await page.goto(link({ view: "practice", program: numbers.join(" + ") }));
  await hints(page, 18);
  expect((await printed()).match(/ValueE/g)).toHaveLength(10);
  await hints(page, 1);
  const text = await printed();
  expect([text.match(/ValueE/g)?.length, text.match(/PlusE/g)?.length]).toEqual([10, 9]);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    click(page, "Download SVG"),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^<svg [^]*>10055</);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await click(page, "Copy LaTeX");
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\texttt{10055}");
});

test("a double click gives one hint", async ({ page }) => {
  await page.goto(link({ view: "practice", program: "1 + 2 + 3" }));
  await page.getByRole("button", { name: "Hint" }).hover();
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await expect(done(page)).toHaveCount(1);
    await page.getByRole("button", { name: "Hint" }).hover();
  }
  await expect(page).toHaveURL(/work=1-/);
});

test("a typing exercise ends with the type or the type error", async ({ page }) => {
  await page.goto(link({ view: "practice", of: "type", program: "8 / 0" }));
  await hints(page, 3);
  await expect(page.locator("#outcome")).toHaveText("Int is the program's type");
  await retype(page, "true + 1 / 0");
  await expect(form(page)).toContainText("Complete true");
  await hints(page, 5);
  await expect(status(page)).toHaveText("+ needs two integers, but its first operand is a boolean");
});
