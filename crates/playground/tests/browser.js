// Locates the browser and the built page, for the tests and the benchmark.

import { execSync } from "node:child_process";

export const PAGE = new URL("../../../target/playground/conabe.html", import.meta.url).href;

/** The system's Chromium, or the browser that `CHROMIUM` names. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
};

/**
 * @param {Record<string, string>} keys
 * @returns {string}
 */
export function link(keys) {
  return `${PAGE}#${new URLSearchParams(keys)}`;
}
