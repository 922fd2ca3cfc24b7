/** The kernel as WebAssembly. kernel.config.js writes this module, and no build succeeds without it. */
export declare const compiledKernel: Uint8Array;
