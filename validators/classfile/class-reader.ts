import { cached } from "../collections.js";
import { type Signature, signatureOf } from "../model/class-shape.js";
import { type KernelCalls, KernelHost, type KernelPlatform } from "./host.js";
import { decodeModifiedUtf8, encodeModifiedUtf8 } from "./modified-utf8.js";

const NAMES_AT_A_TIME = 256;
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

  /** Without a platform, the kernel runs as JavaScript and without limits. */
  constructor(platform?: KernelPlatform) {
    this.host = new KernelHost(platform);
    this.calls = this.host.calls;
  }

  /** Makes a class the one that is read. Throws `ClassFormatError` unless all its counts and lengths fit. */
  load(bytes: Uint8Array): this {
    const at = this.calls.reserveClass(bytes.length);
    this.host.bytes.set(bytes, at);
    this.calls.load(bytes.length);
    return this;
  }

  /**
   * Makes `text` answer with these very strings, which spares decoding them, and hashing and comparing their copies. It
   * changes no answer, and so may leave out names that are not plain ASCII.
   */
  expect(names: readonly string[]): void {
    for (let first = 0; first < names.length; first += NAMES_AT_A_TIME) {
      const some = names.slice(first, first + NAMES_AT_A_TIME);
      const joined = `${some.join("\0")}\0`;
      const at = this.calls.reserveText(joined.length);
      const { read } = utf8.encodeInto(joined, this.host.bytes.subarray(at, at + joined.length));
      if (read < joined.length) continue;
      this.calls.listSymbols(at, joined.length);
      const symbols = this.host.result();
      if (symbols.length !== some.length) continue;
      for (let next = 0; next < some.length; next++)
        this.texts.set(symbols[next] as number, some[next] as string);
    }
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
