import { readFileSync } from "node:fs";
import type { KernelInstance } from "../../validators/classfile/host.js";
import { packageFile } from "./package.js";

/** Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: KernelInstance };
};

let compiled: object | undefined;
let hasFailed = false;

/**
 * It fails under `--jitless`, and under a `ulimit -v` that leaves no room for the addresses that V8 reserves. A failed
 * attempt can be slow, so there is no second one.
 */
export function startKernel(imports: object): KernelInstance | undefined {
  if (hasFailed) return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(packageFile("dist/kernel.wasm")));
    return new WebAssembly.Instance(compiled, imports).exports;
  } catch {
    hasFailed = true;
    return undefined;
  }
}
