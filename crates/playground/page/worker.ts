// The web worker, which runs the Rust code off the main thread. Its first message is the compiled
// WebAssembly module, and each later message is a request.

import initialise, { respond } from "conabe-wasm";
import type { FromWorker, ToWorker } from "./protocol";

let ready: Promise<unknown> | undefined;

self.onmessage = async ({ data }: MessageEvent<ToWorker>): Promise<void> => {
  if (!("request" in data)) {
    ready = initialise({ module_or_path: data });
    return;
  }
  let message: FromWorker;
  try {
    await ready;
    message = { reply: respond(data.request, data.program) };
  } catch (error) {
    message = { crash: String(error) };
  }
  self.postMessage(message);
};
