import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { link, PAGE } from "./browser.js";
import { click, editor, keys, press, retype, status, test } from "./support";

for (const [file, lang] of [
  ["infix", "abe+"],
  ["sexpr", "con"],
] as const) {
  test(`every case in ${file}.jsonl gives the command line's outcome`, async ({ page }, info) => {
    execFileSync("cargo", ["build", "-q", "--profile", "test", "--bin", "abe"], { cwd: "../.." });
    await page.goto(PAGE);
    await expect(status(page)).toHaveText("7");
    const lines = readFileSync(`../../tests/languages/cases/${file}.jsonl`, "utf8")
      .trim()
      .split("\n");
    expect(lines.length).toBeGreaterThan(250);
    for (const line of lines) {
      const { program, flags = [] } = JSON.parse(line);
      const settings: Record<string, string> = { lang, program };
      for (let at = 0; at < flags.length; at += 2) settings[flags[at].slice(2)] = flags[at + 1];
      writeFileSync(info.outputPath("program"), program);
      const words = Object.entries(settings).flatMap(([key, value]) =>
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
        link({ ...settings, unknown: "key" }),
      );
      const message = outcome.errors?.[0].message.replace(/use `(abe|con) run`/, "set Language to");
      if (outcome.value) expect(shown, line).toBe(outcome.value);
      else expect(String(shown).replaceAll("`", ""), line).toContain(message.replaceAll("`", ""));
      expect(await page.locator("main").innerText(), line).not.toMatch(
        / --[a-z]|(abe|con) (run|translate)/,
      );
    }
  });
}

test("an error is underlined, with its labels and help", async ({ page }) => {
  await page.goto(link({ program: "/* 🙂 */ 1 <= 2 <= 3" }));
  await expect(status(page)).toHaveText("<= needs two integers, but its first operand is true");
  await expect(status(page).locator("code")).toHaveText(["<=", "true"]);
  expect((await editor(page).locator(".primary").allTextContents()).join("")).toBe("1 <= 2");
  await expect(editor(page).locator(".comment")).toHaveText("/* 🙂 */");
  await expect(page.locator("#details")).toContainText("this evaluates to true, a boolean");
  await expect(editor(page).locator(".primary").first()).toHaveAttribute("title", /^[^`]+$/);
  await expect(page.locator("#details")).toContainText("help: comparisons do not chain");
});

test("a button applies a fix, and undo takes it back", async ({ page }) => {
  const program = "/* 🙂 */ 3 == 1 + 2 ∧ 1 ≥ 2";
  const once = "/* 🙂 */ (isZero (3 - (1 + 2))) ∧ 1 ≥ 2";
  const fix = page.getByRole("button", { name: "Apply the fix" });
  await page.goto(PAGE);
  await retype(page, program);
  await expect(status(page)).toHaveText("ABE has no operator ==");
  await fix.click();
  await expect(editor(page)).toHaveText(once);
  await expect(status(page)).toContainText("∧");
  await fix.click();
  await expect(status(page)).toHaveText("false");
  await expect(fix).toHaveCount(0);
  await keys(page, "ControlOrMeta+z");
  await expect(editor(page)).toHaveText(once);
  await keys(page, "ControlOrMeta+z");
  await expect(editor(page)).toHaveText(program);
  await expect(fix).toBeVisible();
});

test("a fix is drawn as the lines before and after, with the change marked", async ({ page }) => {
  await page.goto(link({ lang: "con", program: "(if (zero? 1) ; <b>\n    (add1 1))\n    2" }));
  await expect(page.locator("#details")).toContainText("help: move this ) to the end of line 3");
  const lines = (name: string) => page.getByRole("group", { name }).locator("div");
  await expect(lines("Before the fix")).toHaveText(["2 (add1 1))", "3 2"]);
  await expect(lines("After the fix")).toHaveText(["2 (add1 1)", "3 2)"]);
  await expect(lines("Before the fix").first().locator("del")).toHaveText(")");
  await expect(lines("After the fix").last().locator("ins")).toHaveText(")");
  await page.getByRole("button", { name: "Apply the fix" }).click();
  await expect(status(page)).toHaveText("2");
  await expect(page.locator(".fix-preview")).toHaveCount(0);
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

test("the translation can become the program", async ({ page }) => {
  await page.goto(PAGE);
  await page.getByLabel("Examples").selectOption("Con: 0 counts as true");
  await expect(page.locator("#notes")).toContainText("every integer counts as true in Con");
  await click(page, "Continue in ABE");
  await expect(editor(page)).toHaveText("if true then 1 else 2");
  await expect(page.getByLabel("Language")).toHaveValue("abe+");
  await expect(page.locator("#outcome")).toHaveText("1 : Int");

  await keys(page, "ControlOrMeta+z");
  await expect(editor(page)).toHaveText("(if 0 1 2)");
  await expect(page.getByLabel("Language")).toHaveValue("con");
  await keys(page, "ControlOrMeta+Shift+Z");
  await expect(page.getByLabel("Language")).toHaveValue("abe+");
  await keys(page, "ControlOrMeta+z", "ControlOrMeta+z");
  await expect(page.locator("#outcome")).toHaveText("7 : Int");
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

test("a step's number is apart from its term, and a look at another tab keeps the step", async ({
  page,
}) => {
  await page.goto(link({ view: "steps", program: "1 + 2" }));
  await press(page.getByRole("button", { name: "Forward" }));
  for (const name of ["Rules", "Steps"]) await press(page.getByRole("tab", { name }));
  await expect(page.getByRole("listitem")).toHaveText([/^Step 0\s+1 \+ 2/, /^Step 1\s+3/], {
    useInnerText: true,
  });
  await expect(page.locator(".step").first()).toHaveCSS("border-left-style", "solid");
  await retype(page, "2 + 1");
  await expect(page.getByText("Step 0 of 1")).toBeVisible();
});

test("a browser that is too old is told which ones work", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "DecompressionStream"));
  await page.goto(PAGE);
  await expect(status(page)).toHaveText(/too old\. Use Chrome or Edge \d+, Firefox \d+, Safari \d/);
});

test("a backtick in the program stays in the message", async ({ page }) => {
  await page.goto(link({ program: "1 ` 2" }));
  await expect(status(page).locator("code").last()).toHaveText("`");
});

test("a link that was opened leaves nothing to undo", async ({ page }) => {
  for (const program of ["6 * 7", "40 + 2"]) {
    await page.goto(link({ program }));
    await expect(editor(page)).toHaveText(program);
    await editor(page).press("ControlOrMeta+z");
    await keys(page, "ControlOrMeta+End", "0");
    await expect(editor(page)).toHaveText(`${program}0`);
  }
});

for (const refusal of ["throws", "does nothing"]) {
  test(`the link catches up when the browser ${refusal} at a new address`, async ({ page }) => {
    await page.goto(link({ program: "1" }));
    await expect(status(page)).toHaveText("1");
    await page.evaluate((refusal) => {
      history.replaceState = () => {
        if (refusal === "throws") throw new DOMException("too often", "SecurityError");
      };
    }, refusal);
    await retype(page, "77");
    await expect(status(page)).toHaveText("77");
    await expect(page).toHaveURL(/program=1$/);
    await page.evaluate(() => Reflect.deleteProperty(history, "replaceState"));
    await expect(page).toHaveURL(/program=77$/);
  });
}

test("the page says what it is, and what every choice in its menus means", async ({ page }) => {
  await page.goto(PAGE);
  await expect(page.getByText("two small teaching languages")).toBeVisible();
  await expect(status(page)).toHaveText("7");
  await page.getByLabel("Examples").focus();
  await keys(page, "Tab", "Enter");
  await expect(page.getByText("results wrap around")).toBeVisible();
  const choices = await page.locator("header select:not(#examples) option").allTextContents();
  await expect(page.locator("dt")).toHaveText(choices);
});

test("the syntax tree is the command line's, above the notation", async ({ page }) => {
  const program = "if 1 <= -2 then 3 else !true";
  await page.goto(link({ view: "syntax", program }));
  const labels = ["If", "Leq", "Num 1", "Num (-2)", "Num 3", "Not", "Boolean True"];
  await expect(page.locator("svg text")).toHaveText(labels);
  await expect(page.locator("pre.syntax")).toContainText("If (Leq (Num 1)");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    click(page, "Download SVG"),
  ]);
  const command = [
    "run",
    "-q",
    "--profile",
    "test",
    "--bin",
    "abe",
    "--",
    "ast",
    "--format",
    "svg",
    "-e",
    program,
  ];
  const printed = execFileSync("cargo", command, { cwd: "../.." }).toString();
  expect(readFileSync(await download.path(), "utf8")).toBe(printed.trimEnd());

  await page.goto(link({ view: "syntax", program: Array(1001).fill("1").join("+") }));
  await expect(page.getByRole("tabpanel")).toContainText(/limit of 2,000 nodes[^]*Plus \(Plus/);
});

test("markup in a program is only text", async ({ page }) => {
  const markup = `</script></title></svg><img src=x onerror=alert(1)>`;
  for (const view of ["derivation", "steps", "syntax", "practice"]) {
    await page.goto(link({ view, program: `/* ${markup} */ 1 <= 2 && true` }));
    await expect(status(page)).toHaveText(/^true$|hidden/);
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
        "if true then 6 else 0",
      ]) {
        await page.goto("about:blank");
        await page.goto(link({ view, program }));
        await expect(status(page)).toHaveText(/^6$|needs|hidden/);
        await page.getByText("What the settings mean").click();
        if (view === "practice") await click(page, "Hint");
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
        const { violations } = await new AxeBuilder({ page }).analyze();
        expect(
          violations.filter(({ impact }) => impact === "serious" || impact === "critical"),
        ).toEqual([]);
      }
    }
  });
}

test("the editor numbers its lines, and the translation has a name", async ({ page }) => {
  await page.goto(link({ lang: "con", program: "(* 10\n   2)" }));
  await expect(page.locator(".cm-gutterElement:visible")).toHaveText(["1", "2"]);
  await expect(page.getByRole("group", { name: "Translation to ABE" })).toHaveText("10 * 2");
});

test("the browser's own shortcuts are left alone", async ({ page }) => {
  await page.goto(link({ view: "steps", program: "1 + 2" }));
  const forward = page.getByRole("button", { name: "Forward" });
  const shortcuts = [
    { key: "ArrowLeft", altKey: true },
    { key: "ArrowRight", altKey: true },
    { key: "Home", altKey: true },
    { key: "u", ctrlKey: true },
    { key: "i", ctrlKey: true },
  ];
  for (const target of [page.getByRole("tab", { name: "Steps" }), forward, editor(page)]) {
    for (const shortcut of shortcuts) {
      const isLeftAlone = await target.evaluate(
        (it, keys) =>
          it.dispatchEvent(
            new KeyboardEvent("keydown", { ...keys, bubbles: true, cancelable: true }),
          ),
        shortcut,
      );
      expect(isLeftAlone, JSON.stringify(shortcut)).toBe(true);
    }
  }
  await expect(page.getByText("Step 0 of 1")).toBeVisible();
});
