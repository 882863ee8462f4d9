// Tests the page as a site hosts it: in a sandboxed frame, and under a Content-Security-Policy.

import { expect, test } from "@playwright/test";
import { embed, html, MANUAL, MANUALS_FRAME, serve, SITE } from "./site";
import { answer, done, PHONE, tap } from "./support";

const POLICY = /Content-Security-Policy: (.*)/.exec(MANUAL)?.[1] ?? "";

test("Check works in a frame that allows only scripts", async ({ page }) => {
  const frame = await embed(
    page,
    `<iframe src="conabe.html#view=practice&program=1%2B2" width=900 height=900 sandbox="allow-scripts allow-same-origin"></iframe>`,
  );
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
  const frame = await embed(page, MANUALS_FRAME);
  await frame.getByRole("tab", { name: "Derivation" }).click();
  const download = page.waitForEvent("download");
  await frame.getByRole("button", { name: "Download SVG" }).click();
  expect((await download).suggestedFilename()).toBe("derivation.svg");
});

test("the manual's policy is enough, and a stricter one is named", async ({ page }) => {
  for (const [given, says] of [
    ["default-src 'self'", /its script is forbidden/],
    [POLICY.replace("'wasm-unsafe-eval'", ""), /Content-Security-Policy, forbids WebAssembly/],
    [POLICY.replace("worker-src blob:", ""), /forbids WebAssembly or a worker/],
    [POLICY, /^7$/],
  ] as const) {
    await serve(page, html(), given);
    await page.goto(SITE);
    await expect(page.locator("#blocked, #status").first()).toHaveText(says);
  }
});

test("a site with the manual's policy can embed the manual's frame", async ({ page }) => {
  await serve(page, MANUALS_FRAME, POLICY);
  await page.goto(SITE);
  await expect(page.frameLocator("iframe").locator("form")).toContainText("Complete 0");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a wrong answer's explanation is in view", async ({ page }) => {
    const frame = await embed(page, MANUALS_FRAME);
    await answer(frame, "E-Add", "0");
    await expect(frame.locator(".reason")).toContainText("E-Add is a rule for +");
    await expect(frame.locator(".reason")).toBeInViewport({ ratio: 1 });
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
