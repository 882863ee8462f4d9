// Tests the page as a site hosts it: in a sandboxed frame, and under a Content-Security-Policy.

import { readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { PAGE } from "./browser.js";

const manual = readFileSync("../../docs/playground.md", "utf8");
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
  await serve(page, "", /<iframe[^]*<\/iframe>/.exec(manual)?.[0] ?? "");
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
