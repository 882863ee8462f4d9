// The page's entry point. It starts the Rust code, or says why it cannot.

import { ignoreDoubleTaps } from "./double-tap";
import { holdRepeatingButtons } from "./hold-still";
import { showStatusOnly } from "./outcome";
import { Page } from "./page";
import { WorkerClient } from "./worker-client";

async function start(): Promise<void> {
  ignoreDoubleTaps();
  holdRepeatingButtons();
  const worker = await WorkerClient.start();
  const catalogue = await worker.ask({ kind: "catalogue" });
  if (catalogue) new Page(worker, catalogue);
}

start().catch((error: unknown) => {
  showStatusOnly(
    `This page cannot start: the browser, or the site's Content-Security-Policy, forbids WebAssembly or a worker from a blob: address (${error}).`,
    "failed",
  );
});
