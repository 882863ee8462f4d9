import javascript from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  javascript.configs.recommended,
  typescript.configs.strict,
  // tsc knows the globals of each file.
  { rules: { "no-undef": "off" } },
  { files: ["page/**"], rules: { "@typescript-eslint/explicit-function-return-type": "error" } },
);
