import { decodeUtf8 } from "../bytes.js";
import { LENGTHS } from "./code/instructions.js";
import { POPS, PUSHES } from "./code/stack-effects.js";
import { HIGH_SEED, LOW_SEED } from "./fingerprint.js";
import { ClassFormatError } from "./format-error.js";
import { compiledKernel } from "./kernel/compiled.js";
import * as source from "./kernel/index.js";
import { attach, type Host } from "./kernel/machine.js";
import {
  ANSWER_PER_BYTE,
  answerStart,
  CLASS_START,
  LENGTHS_AT,
  POPS_AT,
  PUSHES_AT,
} from "./kernel/memory.js";
import { javaOf, NEWEST_KNOWN_JAVA } from "./versions.js";

type Calls = typeof source;

interface Compiled extends Calls {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
}

/** Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Compiled };
};

const PAGE = 1 << 16;
/** Twice as much would still fit an address. */
const MOST_MEMORY = 2 ** 30 - PAGE;

/** A class whose reading is counted against the limits of an input. */
export interface MeteredClass {
  readonly bytes: Uint8Array;
  spend(steps: number): void;
}

function refuse(message: string, detail: number, isOfLength: boolean): never {
  throw new ClassFormatError(message.replace("#", `${detail}`), isOfLength ? "length" : "other");
}

function refuseTag(index: number, tag: number, major: number): never {
  const maybeNewer = javaOf({ major, minor: 0 }) > NEWEST_KNOWN_JAVA;
  throw new ClassFormatError(
    `constant ${index} has the unknown tag ${tag}`,
    maybeNewer ? "maybe newer" : "other",
  );
}

/** Runs the kernel as WebAssembly if it can, and else as the JavaScript that it also is. */
export class KernelHost {
  readonly calls: Calls;
  // These are views of the kernel's memory. Each call of `put`, and each answer on the heap, may replace them.
  bytes = new Uint8Array();
  words = new Int32Array();
  private readonly compiled: Compiled | undefined;
  /** Several questions in a row are mostly about one class. */
  private loaded: Uint8Array | undefined = undefined;
  private asker: MeteredClass | undefined = undefined;
  private readonly services: Host = {
    refuse,
    refuseTag,
    grow: (size) => this.grow(size),
    charge: (steps) => this.asker?.spend(steps),
  };

  constructor(triesWebAssembly = true) {
    this.compiled = triesWebAssembly ? this.instantiate() : undefined;
    this.calls = this.compiled ?? source;
    this.grow(CLASS_START);
    this.bytes.set(LENGTHS, LENGTHS_AT);
    this.bytes.set(POPS, POPS_AT);
    this.bytes.set(PUSHES, PUSHES_AT);
  }

  /** Copies a class or a text to the kernel, and gives the index in `words` at which its answers will start. */
  put(content: Uint8Array): number {
    const start = answerStart(content.length);
    this.loaded = undefined;
    this.grow(start + ANSWER_PER_BYTE * content.length + PAGE);
    this.bytes.set(content, CLASS_START);
    return start >> 2;
  }

  /** The same for a class, whose counts and lengths must fit its bytes. */
  load(bytes: Uint8Array): number {
    const start = this.put(bytes);
    this.calls.load(bytes.length);
    this.loaded = bytes;
    return start;
  }

  /** Starts an answer on the heap. */
  begin(asker: MeteredClass): void {
    if (asker.bytes !== this.loaded) {
      asker.spend(asker.bytes.length);
      this.load(asker.bytes);
    }
    this.asker = asker;
    this.calls.begin(LOW_SEED, HIGH_SEED);
  }

  /** The loaded class up to this offset, with one character for each byte. That spoils it for other questions. */
  maskedText(end: number): string {
    this.loaded = undefined;
    this.calls.maskPool();
    return decodeUtf8(this.bytes.subarray(CLASS_START, CLASS_START + end));
  }

  private grow(needed: number): number {
    if (needed <= this.bytes.length) return this.bytes.length;
    if (needed > MOST_MEMORY) throw new RangeError("Array buffer allocation failed");
    const size = PAGE * Math.ceil(Math.min(MOST_MEMORY, 1.25 * needed) / PAGE);
    const memory = this.compiled?.memory;
    memory?.grow((size - memory.buffer.byteLength) / PAGE);
    const bytes = new Uint8Array(memory?.buffer ?? new ArrayBuffer(size));
    if (memory === undefined) {
      bytes.set(this.bytes);
      attach(this.services, bytes.buffer);
    }
    this.bytes = bytes;
    this.words = new Int32Array(bytes.buffer);
    return size;
  }

  private instantiate(): Compiled | undefined {
    // `--jitless` takes WebAssembly away.
    if (typeof WebAssembly === "undefined") return undefined;
    const refuseAt = (at: number, length: number, detail: number, isOfLength: number): never =>
      refuse(
        String.fromCharCode(...new Uint16Array(this.bytes.buffer, at, length)),
        detail,
        isOfLength !== 0,
      );
    try {
      const module = new WebAssembly.Module(compiledKernel);
      return new WebAssembly.Instance(module, { host: { ...this.services, refuse: refuseAt } }).exports;
    } catch (error) {
      // A `ulimit -v` can leave no room for the addresses that V8 reserves. Any other failure is a fault of the build.
      if ((error as Error).name === "RangeError") return undefined;
      throw error;
    }
  }
}

let shared: KernelHost | undefined;

/** The kernel of this thread. */
export function kernel(): KernelHost {
  return (shared ??= new KernelHost());
}
