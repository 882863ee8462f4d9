// A mock course site that embeds the page. Its requests are intercepted, so no network is used.

import { readFileSync } from "node:fs";
import type { FrameLocator, Page } from "@playwright/test";
import { PAGE } from "./browser.js";

export const MANUAL = readFileSync("../../docs/playground.md", "utf8");
export const MANUALS_FRAME = /<iframe[^]*<\/iframe>/.exec(MANUAL)?.[0] ?? "";
export const SITE = "http://course.localhost";
/** Another origin, from which the site may load the page. */
export const FILES = "http://files.course.localhost";

export const html = () => readFileSync(new URL(PAGE), "utf8");

/** Serves the page as every `conabe.html`, and `body` at every other address. */
export async function serve(page: Page, body: string, policy?: string) {
  const headers: Record<string, string> = policy ? { "content-security-policy": policy } : {};
  await page.route(/^http:/, (route, request) => {
    const isPage = new URL(request.url()).pathname === "/conabe.html";
    return route.fulfill({ body: isPage ? html() : body, headers, contentType: "text/html" });
  });
}

/** Visits the course page at `path`, which holds `frames`, and returns its first frame. */
export async function embed(page: Page, frames: string, path = ""): Promise<FrameLocator> {
  await serve(page, `<meta name="viewport" content="width=device-width">${frames}`);
  await page.goto("about:blank");
  await page.goto(`${SITE}/${path}`);
  return page.frameLocator("iframe >> nth=0");
}

export function iframe(src: string, name = "") {
  return `<iframe src="${src}" name="${name}" width="100%" height="800"></iframe>`;
}
