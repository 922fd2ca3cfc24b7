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

export function compileKernel(): object | undefined {
  return (compiled ??= attempt(() => new WebAssembly.Module(readFileSync(packageFile("dist/kernel.wasm")))));
}

export function startKernel(imports: object): KernelInstance | undefined {
  const module = compileKernel();
  return module && attempt(() => new WebAssembly.Instance(module, imports).exports);
}

/**
 * WebAssembly fails under `--jitless`, and under a `ulimit -v` that leaves no room for the addresses that V8 reserves. A
 * failed attempt can be slow, so there is no second one.
 */
function attempt<T>(step: () => T): T | undefined {
  if (hasFailed) return undefined;
  try {
    return step();
  } catch {
    hasFailed = true;
    return undefined;
  }
}
