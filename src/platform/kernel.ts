import { readFileSync } from "node:fs";
import type { KernelInstance, KernelPlatform } from "../../validators/classfile/host.js";
import { UnreadableJarError } from "../errors.js";
import { type Budget, MIB } from "../limits.js";
import { packageFile } from "./package.js";

/** Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: KernelInstance };
};

/** No honest jar comes near it before its size allows more. */
const RATIO_GRACE = 128 * MIB;

let compiled: object | undefined;
let hasFailed = false;

export function kernelPlatform(budget: Budget): KernelPlatform {
  return {
    start: startKernel,
    charge: (cost) => budget.spend(cost, RATIO_GRACE, "counting the work that its classes take, it"),
    giveUp(reason) {
      throw new UnreadableJarError(reason);
    },
  };
}

/**
 * It fails under `--jitless`, and under a `ulimit -v` that leaves no room for the addresses that V8 reserves. A failed
 * attempt can be slow, so there is no second one.
 */
function startKernel(imports: object): KernelInstance | undefined {
  if (hasFailed) return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(packageFile("dist/kernel.wasm")));
    return new WebAssembly.Instance(compiled, imports).exports;
  } catch {
    hasFailed = true;
    return undefined;
  }
}
