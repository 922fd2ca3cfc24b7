import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { classFile, ROOT } from "../../support/index.js";

export const withCode = (...code) =>
  classFile("demo/A", { members: [{ is: "static run(Ldemo/A;J)V", code }] });
export const SAMPLE = join(ROOT, "sample-jars/invalid.jar");
export const CLASSES = [
  ...Object.values(unzipSync(readFileSync(SAMPLE), { filter: ({ name }) => name.endsWith(".class") })),
  withCode(
    [0xaa, ...Array(19).fill(0)],
    [0x2a, 0x59],
    "invokestatic demo/B.f(Ldemo/B;)V",
    "lambda demo/B.go()V",
    "refer demo/B.go(J)V Ldemo/A; J",
  ),
];
