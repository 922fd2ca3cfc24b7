import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "build", "validators/classfile/kernel/compiled.js", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["src/**/*.ts", "validators/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ["validators/**/*.ts"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "console", "require"],
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "(^|/)src/", message: "src/ imports validators/, never the reverse." },
            { regex: "^(?!\\.|java-class-tools$|fflate$)", message: "The core runs without Node." },
          ],
        },
      ],
    },
  },
);
