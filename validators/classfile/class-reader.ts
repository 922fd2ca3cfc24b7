import { cached } from "../collections.js";
import { type Signature, signatureOf } from "../model/class-shape.js";
import { type KernelCalls, KernelHost, type KernelPlatform } from "./host.js";
import { decodeModifiedUtf8, encodeModifiedUtf8 } from "./modified-utf8.js";

const LONGEST_EXPECTED_NAME = 1024;
const utf8 = new TextEncoder();

/**
 * Reads the classes of one jar with the kernel, one at a time. The kernel answers in symbols: numbers that stand for a
 * text, a signature or a list, and mean nothing to another reader.
 */
export class ClassReader {
  readonly host: KernelHost;
  readonly calls: KernelCalls;
  private readonly texts = new Map<number, string>();
  private readonly signatures = new Map<number, Signature>();
  private readonly symbolsByKey = new Map<string, number>();
  private readonly expectedAt: number;
  private expected: Uint8Array = new Uint8Array();
  private expectedIn: Uint8Array | undefined;

  /** Without a platform, the kernel runs as JavaScript and without limits. */
  constructor(platform?: KernelPlatform) {
    this.host = new KernelHost(platform);
    this.calls = this.host.calls;
    this.expectedAt = this.calls.allocate(LONGEST_EXPECTED_NAME);
  }

  /** Makes a class the one that is read. Throws `ClassFormatError` unless all its counts and lengths fit. */
  load(bytes: Uint8Array): this {
    const at = this.calls.reserveClass(bytes.length);
    this.host.bytes.set(bytes, at);
    this.calls.load(bytes.length);
    return this;
  }

  /** Asks for the loaded class's summary. Comparing its name with the expected one there spares decoding it. */
  summarize(expectedName: string): void {
    const { bytes } = this.host;
    if (this.expectedIn !== bytes)
      this.expected = bytes.subarray(this.expectedAt, this.expectedAt + LONGEST_EXPECTED_NAME);
    this.expectedIn = bytes;
    const { read, written } = utf8.encodeInto(expectedName, this.expected);
    const isAscii = read === expectedName.length && written === read;
    this.calls.summarize(this.expectedAt, isAscii ? written : -1);
  }

  text(symbol: number): string {
    let text = this.texts.get(symbol);
    if (text === undefined) this.texts.set(symbol, (text = decodeModifiedUtf8(this.host.bytesOf(symbol))));
    return text;
  }

  signature(symbol: number): Signature {
    let signature = this.signatures.get(symbol);
    if (signature === undefined) {
      const bytes = this.host.bytesOf(symbol);
      const zero = bytes.indexOf(0);
      signature = signatureOf(
        decodeModifiedUtf8(bytes.subarray(0, zero)),
        decodeModifiedUtf8(bytes.subarray(zero + 1)),
        symbol,
      );
      this.signatures.set(symbol, signature);
    }
    return signature;
  }

  symbolOfSignature({ symbol, key, name, descriptor }: Signature): number {
    return (
      symbol ??
      cached(this.symbolsByKey, key, () =>
        this.symbolOf([...encodeModifiedUtf8(name), 0, ...encodeModifiedUtf8(descriptor)]),
      )
    );
  }

  symbolOfList(symbols: readonly number[]): number {
    return this.symbolOf(new Uint8Array(Int32Array.from(symbols).buffer));
  }

  /** A set of class names, for `mentionsAny` and `spellsAny`. */
  nameSet(names: ReadonlySet<string>): number {
    const set = this.calls.newNameSet(names.size);
    for (const name of names) this.calls.addName(set, this.symbolOf(encodeModifiedUtf8(name)));
    return set;
  }

  private symbolOf(bytes: ArrayLike<number>): number {
    const at = this.calls.reserveText(bytes.length);
    this.host.bytes.set(bytes, at);
    return this.calls.symbolOf(at, bytes.length);
  }
}
