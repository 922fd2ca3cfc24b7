import { readFileSync } from "node:fs";
import type { KernelInstance, KernelStarter } from "../../validators/classfile/host.js";
import { packageFile } from "./package.js";

/** Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: KernelInstance };
};

let compiled: object | undefined;
let hasFailed = false;

/**
 * It fails under `--jitless`, under a `ulimit -v` that leaves no room for the addresses that V8 reserves, and in a program
 * that was bundled without the file. A failed attempt can be slow, so there is no second one.
 */
export const startKernel: KernelStarter = (imports) => {
  if (hasFailed) return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(packageFile("dist/kernel.wasm")));
    return new WebAssembly.Instance(compiled, imports).exports;
  } catch {
    hasFailed = true;
    return undefined;
  }
};
