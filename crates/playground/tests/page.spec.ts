import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { link, PAGE } from "./browser.js";

// No test may see a request, a dialog or an uncaught error.
const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.context().on("request", (request) => {
      if (!/^(blob:|file:.*\.html)/.test(request.url())) faults.push(request.url());
    });
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

const status = (page: Page) => page.getByRole("status");
const editor = (page: Page) => page.getByRole("textbox", { name: "Program" });
const click = (page: Page, name: string) => page.getByRole("button", { name }).click();

async function retype(page: Page, program: string) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
}

for (const [file, lang] of [
  ["infix", "abe+"],
  ["sexpr", "con"],
] as const) {
  test(`every case in ${file}.jsonl gives the command line's outcome`, async ({ page }, info) => {
    execFileSync("cargo", ["build", "-q", "--profile", "test", "--bin", "abe"], { cwd: "../.." });
    await page.goto(PAGE);
    await expect(status(page)).toHaveText("7");
    const lines = readFileSync(`../../tests/cases/${file}.jsonl`, "utf8").trim().split("\n");
    expect(lines.length).toBeGreaterThan(250);
    for (const line of lines) {
      const { program, flags = [] } = JSON.parse(line);
      const keys: Record<string, string> = { lang, program };
      for (let at = 0; at < flags.length; at += 2) keys[flags[at].slice(2)] = flags[at + 1];
      writeFileSync(info.outputPath("program"), program);
      const words = Object.entries(keys).flatMap(([key, value]) =>
        key === "program" ? [] : [`--${key}`, value],
      );
      const run = spawnSync("../../target/debug/abe", [
        "run",
        "--json",
        ...words,
        info.outputPath("program"),
      ]);
      const outcome = JSON.parse(run.stdout.toString());

      const shown = await page.evaluate(
        (address) =>
          new Promise((resolve) => {
            const status = document.querySelector("[role=status]") as Element;
            const look = () => status.closest(".waiting") || resolve(status.textContent);
            new MutationObserver(look).observe(status, { childList: true });
            location.href = address;
          }),
        link({ ...keys, unknown: "key" }),
      );
      expect(shown, line).toBe(outcome.value ?? outcome.errors[0].message);
    }
  });
}

test("an error is underlined, with its labels and help", async ({ page }) => {
  await page.goto(link({ program: "/* 🙂 */ 1 <= 2 <= 3" }));
  await expect(status(page)).toHaveText("`<=` needs two integers, but its first operand is `true`");
  expect((await editor(page).locator(".primary").allTextContents()).join("")).toBe("1 <= 2");
  await expect(editor(page).locator(".comment")).toHaveText("/* 🙂 */");
  await expect(page.locator("#details")).toContainText("this evaluates to `true`, a boolean");
  await expect(page.locator("#details")).toContainText("help: comparisons do not chain");
});

test("a link goes there and back, and into a frame", async ({ page }, info) => {
  await page.goto(PAGE);
  const program = "// 100% & more #\n127 + 1";
  await retype(page, program);
  await page.getByLabel("Integers").selectOption("int8");
  await page.getByRole("tab", { name: "Steps" }).click();
  await expect(status(page)).toHaveText("-128");
  const address = link({ lang: "abe+", view: "steps", integers: "int8", program });
  await expect(page).toHaveURL(address);

  writeFileSync(
    info.outputPath("course.html"),
    `<iframe src="${address}" width=800 height=800></iframe>`,
  );
  await page.goto(`file://${info.outputPath("course.html")}`);
  await expect(page.frameLocator("iframe").getByRole("status")).toHaveText("-128");
  await expect(page.frameLocator("iframe").getByRole("tab", { selected: true })).toHaveText(
    "Steps",
  );

  await page.goto(`${PAGE}#lang=abe+&view=constructor&integers=%FF&program=2*3`);
  await expect(status(page)).toHaveText("6");
});

test("the translation can be carried on with", async ({ page }) => {
  await page.goto(PAGE);
  await page.getByLabel("Examples").selectOption("Con: 0 counts as true");
  await expect(page.locator("#notes")).toContainText("every integer counts as true in Con");
  await click(page, "Carry on in ABE");
  await expect(editor(page)).toHaveText("if true then 1 else 2");
  await expect(page.getByLabel("Language")).toHaveValue("abe+");
  await expect(page.locator("#outcome")).toHaveText("1 : Int");
});

test("steps go forward and back, and a derivation can be taken away", async ({ page, context }) => {
  await page.goto(link({ view: "steps", program: "1 + 2 * 3" }));
  const redex = page.locator(".steps li:last-child mark");
  await expect(redex).toHaveText("2 * 3");
  await click(page, "Forward");
  await expect(redex).toHaveText("1 + 6");
  await click(page, "Back");
  await expect(redex).toHaveText("2 * 3");

  await page.getByRole("tab", { name: "Derivation" }).click();
  await page.getByLabel("Of the").selectOption("type");
  await expect(page.locator("svg")).toContainText("MultT");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    click(page, "Download SVG"),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^<svg [^]*MultT/);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await click(page, "Copy LaTeX");
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\textsc{MultT}");
});

test("practice by keyboard: a wrong answer, a right one, a hint, and no rule", async ({ page }) => {
  await page.goto(link({ lang: "con", view: "rules", program: "(/ 41 0)" }));
  await expect(page.getByRole("tabpanel")).toContainText("j ≠ 0");
  await editor(page).focus();
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys("Tab", "Tab", "Tab", "Tab", "ArrowRight");
  await expect(page.locator("form")).toContainText("Complete 41 ⇓ ?");
  await keys("Tab", "Tab", "Tab", "ArrowDown", "Tab", "4", "Enter");
  await expect(page.locator(".reason")).toContainText("does not give `4` here");
  await keys("1", "Enter");
  await expect(page.locator("form")).toContainText("Complete 0 ⇓ ?");
  await keys("Tab", "Tab", "Tab", "Enter");
  await expect(page.locator("form")).toContainText("Complete (/ 41 0) ⇓ ?");
  await keys("End", "Tab", "Enter");
  await expect(page.locator(".finished")).toContainText("No rule fits");
  await keys("Tab", "Enter");
  await expect(editor(page)).not.toHaveText("(/ 41 0)");
  await expect(page.locator("form")).toBeVisible();
});

test("markup in a program is only text", async ({ page }) => {
  const markup = `</script></title></svg><img src=x onerror=alert(1)>`;
  for (const view of ["derivation", "steps", "syntax", "practice"]) {
    await page.goto(link({ view, program: `/* ${markup} */ 1 <= 2 && true` }));
    await expect(status(page)).toHaveText("true");
    await expect(page.locator("#translation")).toContainText(markup);
    await page.goto(link({ view, program: `"<img src=x onerror=alert(1)>"` }));
    await expect(status(page)).toContainText("<img src=x onerror=alert(1)>");
    await expect(page.locator("img[src]")).toHaveCount(0);
  }
});

test("a huge program names its limit or is cut short, and the next edit works", async ({
  page,
}) => {
  const nest = (open: string, close: string, depth: number) =>
    open.repeat(depth) + "1" + close.repeat(depth);
  const endless = "0x" + "f".repeat(250_000) + " * 3 / 3".repeat(50_000);
  for (const [lang, program, shown] of [
    ["abe+", nest("(", ")", 500), /^1$/],
    ["abe+", nest("if true then ", " else 0", 500), /^1$/],
    ["abe+", nest("(", ")", 100_000), /limit of 500 levels/],
    ["con", nest("(", ")", 100_000), /expected an operator/],
    ["con", nest("(add1 ", ")", 50_000), /^50001$/],
    ["abe+", endless, /^Working/],
  ] as const) {
    await page.goto(link({ lang, program }));
    await expect(status(page)).toHaveText(shown);
    await retype(page, "77");
    await expect(status(page)).toHaveText("77");
  }
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`every view is accessible and fits 360 pixels, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 360, height: 700 });
    for (const view of ["derivation", "steps", "syntax", "rules", "practice"]) {
      for (const program of [
        `if isZero (${"9".repeat(60)} - 2) then 1 else 2 * 3`,
        "1 + (false && 3) // no",
      ]) {
        await page.goto("about:blank");
        await page.goto(link({ view, program }));
        await expect(status(page)).toHaveText(/^6$|needs/);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
        const { violations } = await new AxeBuilder({ page }).analyze();
        expect(
          violations.filter(({ impact }) => impact === "serious" || impact === "critical"),
        ).toEqual([]);
      }
    }
  });
}
