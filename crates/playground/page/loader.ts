// The only script that is not compressed. It runs the main one, or says that the browser is too old.

import { byId, element } from "./dom";
import { inflate } from "./inflate";

declare const SCRIPT_GZIP_BASE64: string;

if ("DecompressionStream" in window) {
  void inflate(SCRIPT_GZIP_BASE64)
    .text()
    .then((text) => document.body.append(element("script", { text })));
} else {
  byId("outcome", HTMLDivElement).className = "failed";
  byId("status", HTMLDivElement).textContent =
    "This page cannot start: this browser is too old. Use Chrome or Edge 111, Firefox 121, Safari 16.4, or a later version.";
}
