// Fixtures and helpers that the browser tests share.

import { test as base, expect, type Page } from "@playwright/test";

// Every test fails if the page makes a network request, opens a dialog or reports an error.
export const test = base.extend({
  page: async ({ page }, use) => {
    const problems: string[] = [];
    page.context().on("request", (request) => {
      if (!/^(blob:|file:.*\.html)/.test(request.url())) problems.push(request.url());
    });
    page.on("dialog", (dialog) => problems.push(dialog.message()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (line) => line.type() === "error" && problems.push(line.text()));
    await use(page);
    expect(problems).toEqual([]);
  },
});

export const status = (page: Page) => page.getByRole("status");
export const editor = (page: Page) => page.getByRole("textbox", { name: "Program" });
export const click = (page: Page, name: string) => page.getByRole("button", { name }).click();

export async function retype(page: Page, program: string) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
}

export async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}
