import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Listing } from "./ct-sym.js";
import type { ClassShape } from "./history.js";
import { readShape } from "./read-shape.js";

/** The listed classes as the JDK really runs them, from lib/modules. */
export function readRuntimeImage(jdkHome: string, listings: readonly Listing[]): ClassShape[] {
  const folder = mkdtempSync(join(tmpdir(), "jdk-index-"));
  try {
    execFileSync(join(jdkHome, "bin/jimage"), ["extract", "--dir", folder, join(jdkHome, "lib/modules")]);
    return listings.map(({ module, shape }) =>
      readShape(readFileSync(join(folder, module, `${shape.name}.class`))),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
