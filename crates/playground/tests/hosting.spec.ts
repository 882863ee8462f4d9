// Tests the page as a site hosts it: in a sandboxed frame, and under a Content-Security-Policy.

import { readFileSync } from "node:fs";
import { expect, type FrameLocator, type Page, test } from "@playwright/test";
import { PAGE } from "./browser.js";
import { answer, PHONE, tap } from "./support";

const manual = readFileSync("../../docs/playground.md", "utf8");
const MANUALS_FRAME = /<iframe[^]*<\/iframe>/.exec(manual)?.[0] ?? "";
const SITE = "https://course.test";

/** Serves one file of the mock site by intercepting its request, so no network is used. */
async function serve(page: Page, name: string, body: string, policy?: string) {
  const headers: Record<string, string> = policy ? { "content-security-policy": policy } : {};
  await page.route(`${SITE}/${name}`, (route) =>
    route.fulfill({ body, headers, contentType: "text/html" }),
  );
}

const html = () => readFileSync(new URL(PAGE), "utf8");

test("Check works in a frame that allows only scripts", async ({ page }) => {
  const frame = page.frameLocator("iframe");
  await serve(page, "conabe.html", html());
  await serve(
    page,
    "",
    `<iframe src="conabe.html#view=practice&program=1%2B2" width=900 height=900 sandbox="allow-scripts allow-same-origin"></iframe>`,
  );
  await page.goto(SITE);
  await frame.getByLabel("Rule").selectOption("ValueE");
  await frame.locator("form input").fill("1");
  await frame.getByRole("button", { name: "Check" }).click();
  await expect(frame.locator("form")).toContainText("Complete 2");
  await frame.getByLabel("Rule").selectOption("ValueE");
  await frame.locator("form input").fill("2");
  await page.keyboard.press("Enter");
  await expect(frame.locator("form")).toContainText("Complete 1 + 2");
});

test("Download works in the manual's frame", async ({ page }) => {
  await serve(page, "conabe.html", html());
  await serve(page, "", MANUALS_FRAME);
  await page.goto(SITE);
  const frame = page.frameLocator("iframe[sandbox]");
  await frame.getByRole("tab", { name: "Derivation" }).click();
  const download = page.waitForEvent("download");
  await frame.getByRole("button", { name: "Download SVG" }).click();
  expect((await download).suggestedFilename()).toBe("derivation.svg");
});

test("the manual's policy is enough, and a stricter one is named", async ({ page }) => {
  const policy = /Content-Security-Policy: (.*)/.exec(manual)?.[1] ?? "";
  for (const [given, says] of [
    ["default-src 'self'", /its script is forbidden/],
    [policy.replace("'wasm-unsafe-eval'", ""), /Content-Security-Policy, forbids WebAssembly/],
    [policy.replace("worker-src blob:", ""), /forbids WebAssembly or a worker/],
    [policy, /^7$/],
  ] as const) {
    await serve(page, "", html(), given);
    await page.goto(SITE);
    await expect(page.locator("#blocked, #status").first()).toHaveText(says);
  }
});

test.describe("on a phone", () => {
  test.use(PHONE);

  /** Opens a course page that holds `frames`. */
  async function embed(page: Page, frames: string) {
    await serve(page, "conabe.html", html());
    await serve(page, "", `<meta name="viewport" content="width=device-width">${frames}`);
    await page.goto(SITE);
    return page.frameLocator("iframe >> nth=0");
  }

  const done = (frame: FrameLocator) => frame.locator(".inference.done");

  test("a wrong answer's explanation is in view", async ({ page }) => {
    const frame = await embed(page, MANUALS_FRAME);
    await answer(frame, "E-Add", "0");
    await expect(frame.locator(".reason")).toContainText("E-Add is a rule for +");
    await expect(frame.locator(".reason")).toBeInViewport({ ratio: 1 });
  });

  test("a frame keeps its own program and progress when the page is reloaded", async ({ page }) => {
    const twin = MANUALS_FRAME.replace("<iframe", `<iframe name="second"`);
    const frame = await embed(page, MANUALS_FRAME + twin);
    const program = frame.getByRole("textbox", { name: "Program" });
    await program.fill("(+ 20 22)");
    await expect(frame.locator("form")).toContainText("Complete 20");
    await answer(frame, "E-Int", "20");
    await expect(done(frame)).toHaveCount(1);
    await page.reload();
    await expect(frame.locator("form")).toContainText("Complete 22");
    await expect(page.frameLocator("[name=second]").locator("form")).toContainText("Complete 0");

    await page.goto("about:blank");
    await page.goBack();
    await answer(frame, "E-Int", "22");
    await expect(done(frame)).toHaveCount(2);
    await page.goto("about:blank");
    await page.goto(SITE);
    await expect(done(frame)).toHaveCount(2);
    await tap(frame.locator("#undo"));
    await expect(program).toContainText("zero?");
  });

  test("a frame's link can be copied, and opens with its progress", async ({ page, context }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const frame = await embed(page, MANUALS_FRAME);
    await answer(frame, "E-Int", "0");
    await expect(done(frame)).toHaveCount(1);
    await tap(frame.getByRole("button", { name: "Copy link" }));
    await expect(frame.getByText("Copied.")).toBeVisible();
    await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
    await expect(page.locator(".inference.done")).toHaveCount(1);
  });

  test("progress in a frame's link wins over what is stored", async ({ page }) => {
    const keys = { view: "practice", program: "if 1 <= 2 then 3 else 4", work: "4-b0e13b55" };
    const frame = await embed(
      page,
      `<iframe src="conabe.html#${new URLSearchParams(keys)}" height=800></iframe>`,
    );
    await tap(frame.getByRole("button", { name: "Start again" }));
    await expect(done(frame)).toHaveCount(0);
    await page.reload();
    await expect(frame.locator("form")).toContainText("Complete 3");
  });

  test("a frame works without storage or a clipboard", async ({ page }) => {
    const denied = MANUALS_FRAME.replace(" allow-same-origin", "").replace(/allow=".*?"/, "");
    const frame = await embed(page, denied);
    await answer(frame, "E-Int", "0");
    await expect(done(frame)).toHaveCount(1);
    await tap(frame.getByRole("button", { name: "Copy link" }));
    await expect(frame.getByRole("textbox", { name: "Link" })).toHaveValue(/#lang=con.*&work=1-/);
    await page.reload();
    await expect(frame.locator("form")).toContainText("Complete 0");
  });
});
