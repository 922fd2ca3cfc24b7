import { u2, u4 } from "../bytes.js";
import { isMethod, keyOf, type Member, type Signature } from "./class-model.js";
import * as F from "./kernel/format.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";

/** A field or method of a class file. */
export interface DeclaredMember extends Member {
  /** The bytes of its instructions. It is 0 for a field, and for a method without a body. */
  readonly codeLength: number;
}

/** The text constant whose bytes start at this offset. */
function textAt(bytes: Uint8Array, offset: number): string {
  return decodeModifiedUtf8(bytes.subarray(offset, offset + u2(bytes, offset - 2)));
}

/** A signature in a class file. Each of its texts is an offset until it is asked for. */
export class StoredSignature implements Signature {
  readonly low: number;
  readonly high: number;
  private nameText: string | number;
  private descriptorText: string | number;
  private keyText: string | undefined = undefined;

  /** Its record starts at `at` in the words of the kernel's answer. */
  constructor(
    protected readonly bytes: Uint8Array,
    words: Int32Array,
    at: number,
  ) {
    this.low = words[at + F.LOW] as number;
    this.high = words[at + F.HIGH] as number;
    this.nameText = words[at + F.NAME] as number;
    this.descriptorText = words[at + F.DESCRIPTOR] as number;
  }

  get name(): string {
    const text = this.nameText;
    return typeof text === "string" ? text : (this.nameText = textAt(this.bytes, text));
  }

  get descriptor(): string {
    const text = this.descriptorText;
    return typeof text === "string" ? text : (this.descriptorText = textAt(this.bytes, text));
  }

  get key(): string {
    return (this.keyText ??= keyOf(this.name, this.descriptor));
  }
}

/** A member with the offsets of the attributes that are read later. Each is 0 if the attribute is absent. */
export class MemberInfo extends StoredSignature implements DeclaredMember {
  readonly flags: number;
  /** Where the instructions start. */
  readonly code: number;
  /** A method's Exceptions, or a field's ConstantValue. */
  readonly detail: number;

  constructor(
    bytes: Uint8Array,
    words: Int32Array,
    at: number,
    /** Its place among the members of its class. */
    readonly index: number,
  ) {
    super(bytes, words, at);
    this.flags = words[at + F.FLAGS] as number;
    this.code = words[at + F.CODE] as number;
    this.detail = words[at + F.DETAIL] as number;
  }

  get codeLength(): number {
    return this.code === 0 ? 0 : u4(this.bytes, this.code - 4);
  }

  get exceptions(): number {
    return isMethod(this) ? this.detail : 0;
  }

  get constant(): number {
    return isMethod(this) ? 0 : this.detail;
  }
}
