import { ClassFormatError } from "./format-error.js";
import { RESULT } from "./kernel/cells.js";
import * as source from "./kernel/index.js";
import { attach, type Host } from "./kernel/machine.js";
import { SIZE } from "./kernel/symbols.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";
import { javaOf, NEWEST_KNOWN_JAVA } from "./versions.js";

export type KernelCalls = typeof source;

export interface KernelInstance extends KernelCalls {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
}

/** What the kernel needs from outside the core. */
export interface KernelPlatform {
  /** Starts the kernel's WebAssembly with these imports. `undefined` where that cannot be had. */
  startKernel(imports: { readonly host: Record<string, unknown> }): KernelInstance | undefined;
  /**
   * Counts memory, and work that a small jar can ask for in great amounts, as the inflated bytes that cost as much. It
   * throws when the jar has used up what it may.
   */
  charge(cost: number): void;
  /** Throws, because the jar cannot be read. */
  giveUp(reason: string): never;
}

const PAGE = 1 << 16;
const LARGEST_MEMORY = 2 ** 31 - PAGE;

/** Runs the kernel on a memory of its own: as WebAssembly if it can, and else as the JavaScript that it also is. */
export class KernelHost implements Host {
  readonly calls: KernelCalls;
  // Views of the memory. Any call may replace them.
  view!: DataView;
  bytes!: Uint8Array;
  words!: Int32Array;
  private readonly memory: KernelInstance["memory"] | undefined;

  constructor(private readonly platform?: KernelPlatform) {
    const instance = platform?.startKernel({
      host: {
        grow: (size: number) => this.grow(size),
        charge: (steps: number) => this.charge(steps),
        refuse: (at: number, length: number, detail: number) => this.refuse(this.literal(at, length), detail),
        refuseTag: (index: number, tag: number, major: number) => this.refuseTag(index, tag, major),
      },
    });
    this.memory = instance?.memory;
    this.calls = instance ?? attachedTo(this);
    this.look(this.memory?.buffer ?? new ArrayBuffer(PAGE));
    const random = (): number => (Math.random() * 2 ** 32) | 0;
    this.calls.start(random(), random() | 0x10000000);
  }

  /** Where in `words` the answer to the last call starts. */
  get resultStart(): number {
    return (this.words[RESULT / 4] as number) >> 2;
  }

  lengthOf(list: number): number {
    return this.words[list / 4 + 1] as number;
  }

  /** A copy of a list, by default the answer to the last call. */
  result(list = RESULT): Int32Array {
    const start = (this.words[list / 4] as number) >> 2;
    return this.words.slice(start, start + this.lengthOf(list));
  }

  /** The words of a list. */
  wordsOf(symbol: number): Int32Array {
    return this.words.slice(symbol >> 2, (symbol + this.sizeOf(symbol)) >> 2);
  }

  /** A view that lasts until the next call. */
  bytesOf(symbol: number): Uint8Array {
    return this.bytes.subarray(symbol, symbol + this.sizeOf(symbol));
  }

  grow(size: number): number {
    const { length } = this.bytes;
    if (size <= length) return length;
    if (size > LARGEST_MEMORY) this.platform?.giveUp("the names in its classes take more than 2 GiB");
    const larger = Math.min(LARGEST_MEMORY, PAGE * Math.ceil((2 * size) / PAGE));
    this.charge(larger - length);
    this.memory?.grow((larger - length) / PAGE);
    const old = this.bytes;
    this.look(this.memory?.buffer ?? new ArrayBuffer(larger));
    if (this.memory === undefined) this.bytes.set(old);
    return larger;
  }

  charge(cost: number): void {
    this.platform?.charge(cost);
  }

  refuse(message: string, detail: number): never {
    throw new ClassFormatError(
      message.replace(/[#$]/, (sign) =>
        sign === "#" ? `${detail}` : decodeModifiedUtf8(this.bytesOf(detail)),
      ),
    );
  }

  refuseTag(index: number, tag: number, major: number): never {
    const maybeNewer = javaOf({ major, minor: 0 }) > NEWEST_KNOWN_JAVA;
    throw new ClassFormatError(`constant ${index} has the unknown tag ${tag}`, maybeNewer);
  }

  sizeOf(symbol: number): number {
    return this.words[(symbol + SIZE) >> 2] as number;
  }

  private literal(at: number, length: number): string {
    return String.fromCharCode(...new Uint16Array(this.bytes.buffer, at, length));
  }

  private look(buffer: ArrayBuffer): void {
    this.view = new DataView(buffer);
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
  }
}

function attachedTo(host: Host): KernelCalls {
  const calls = Object.entries(source).map(([name, call]: [string, (...values: number[]) => unknown]) => [
    name,
    (...values: number[]) => {
      attach(host);
      return call(...values);
    },
  ]);
  return Object.fromEntries(calls) as KernelCalls;
}
