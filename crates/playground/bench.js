// Measures the page's size, the time to its first answer, and the time from a keystroke to the next
// answer. See docs/performance.md.

import { statSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions, link, PAGE } from "./tests/browser.js";

const ROUNDS = 15;
const FRAME_MS = 1000 / 60;
/** A sum of ten sums, with 99 nodes and one more for `isZero`. */
const PROGRAM = `isZero (${Array(10).fill("(1 + 2 * 3 - 4 + 5)").join(" + ")}) `;

const browser = await chromium.launch(launchOptions);

/**
 * @param {number[]} times
 * @returns {number}
 */
function median(times) {
  return times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
}

/**
 * Returns the milliseconds from opening `address` in a tab until an element matches `selector`.
 * @param {string} address
 * @param {string} selector
 * @returns {Promise<number>}
 */
async function open(address, selector) {
  const page = await browser.newPage();
  const start = performance.now();
  await page.goto(address);
  await page.waitForFunction((wanted) => document.querySelector(wanted), selector);
  const time = performance.now() - start;
  await page.close();
  return time;
}

/** @type {[number[], number[]]} */
const [empty, first] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  empty.push(await open("data:text/html,<p>", "p"));
  first.push(await open(PAGE, "[role=status]:not(:empty)"));
}

const page = await browser.newPage();
await page.goto(link({ program: PROGRAM }));
await page.getByRole("textbox").press("ControlOrMeta+End");
/** @type {number[]} */
const keystrokes = [];
for (let round = 0; round < 4 * ROUNDS; round++) {
  await page.waitForTimeout(100);
  const timer = await page.evaluateHandle(() => ({
    time: new Promise((resolve) => {
      let start = 0;
      addEventListener("keydown", (key) => (start = key.timeStamp), { once: true, capture: true });
      const status = document.querySelector("[role=status]") ?? document;
      new MutationObserver(() => resolve(performance.now() - start)).observe(status, {
        childList: true,
      });
    }),
  }));
  await page.keyboard.press(round % 2 ? "Backspace" : "Space");
  keystrokes.push(Number(await timer.evaluate(({ time }) => time)));
}
await browser.close();

console.log(`| the page | figure |
|---|---|
| megabytes | ${(statSync(new URL(PAGE)).size / 1e6).toFixed(2)} |
| opening to first answer ÷ opening an empty page | ${(median(first) / median(empty)).toFixed(1)} |
| time from a keystroke to the answer for a 100-node program, in frames at 60 Hz | ${(median(keystrokes) / FRAME_MS).toFixed(1)} |`);
