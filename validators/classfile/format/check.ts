import { u2 } from "../../bytes.js";
import { clipped } from "../../wording.js";
import { ClassFormatError } from "../format-error.js";
import { kernel } from "../kernel-host.js";
import { CLASS_START } from "../kernel/memory.js";
import type { ClassLayout } from "../layout.js";
import * as Tag from "../tags.js";

/** The Javas from `from` up to, but without, `until`. */
interface Javas {
  readonly from: number;
  readonly until: number;
}

/** Why a JVM refuses to define a class. */
export interface FormatFault {
  /** A clause, such as "the method run has no code". */
  readonly message: string;
  /** Absent when every Java refuses it. */
  readonly javas?: Javas;
  /** Absent for `ClassFormatError`. */
  readonly throws?: string;
}

/** The class file versions with which the format changed (JVMS 4.1). */
export const Major = {
  JAVA_5: 49,
  JAVA_6: 50,
  JAVA_7: 51,
  JAVA_8: 52,
  JAVA_9: 53,
  JAVA_11: 55,
  JAVA_16: 60,
  JAVA_17: 61,
} as const;

/** What a text constant can be used as. Each is a bit, under which a text is marked once it has passed. */
export const Role = { CLASS_NAME: 1, FIELD_NAME: 2, METHOD_NAME: 4, FIELD_DESCRIPTOR: 8 } as const;
export type Role = (typeof Role)[keyof typeof Role];
const ROLE_BITS = 4;

const ROLES = {
  [Role.CLASS_NAME]: { noun: "class name", test: "isClassName" },
  [Role.FIELD_NAME]: { noun: "name for a field or variable", test: "isFieldName" },
  [Role.METHOD_NAME]: { noun: "method name", test: "isMethodName" },
  [Role.FIELD_DESCRIPTOR]: { noun: "type descriptor", test: "isFieldDescriptor" },
} as const;

/** The state of one class's format check. The kernel tests its texts, each at most once for each role, so no other class may be read meanwhile. */
export class FormatCheck {
  readonly bytes: Uint8Array;
  readonly pool: ClassLayout["pool"];
  readonly major: number;
  /** The faults that only some Javas refuse. One that all refuse is thrown instead. */
  readonly faults: FormatFault[] = [];
  /** The highest index of a bootstrap method that a constant uses, or -1. */
  lastBootstrap = -1;
  /** For each text, the roles that it has passed; above those, for a method descriptor, one more than the slots of its arguments. */
  private readonly passed: number[];
  private readonly isOld: boolean;
  private readonly calls = kernel().calls;

  constructor(readonly layout: ClassLayout) {
    kernel().put(layout.bytes);
    this.bytes = layout.bytes;
    this.pool = layout.pool;
    this.major = u2(this.bytes, 6);
    this.passed = new Array<number>(this.pool.count).fill(0);
    this.isOld = this.major < Major.JAVA_5;
  }

  refuse(message: string): never {
    throw new ClassFormatError(message);
  }

  refuseOn(javas: Javas, message: string): void {
    const isKnown = this.faults.some(
      (fault) => fault.javas?.from === javas.from && fault.javas.until === javas.until,
    );
    if (!isKnown) this.faults.push({ message, javas });
  }

  /** A text constant for a message. */
  quoted(index: number): string {
    return `"${clipped(this.pool.text(index))}"`;
  }

  /** It is 0 for an empty text. */
  firstByte(index: number): number {
    const { bytes } = this;
    const at = this.pool.offset(index, Tag.UTF8);
    return bytes[at + 1] === 0 && bytes[at] === 0 ? 0 : (bytes[at + 2] as number);
  }

  canBe(role: Role, index: number): boolean {
    const at = this.pool.offset(index, Tag.UTF8);
    const passed = this.passed[index] as number;
    if ((passed & role) !== 0) return true;
    const start = CLASS_START + at + 2;
    if (!this.calls[ROLES[role].test](start, start + u2(this.bytes, at), this.isOld)) return false;
    this.passed[index] = passed | role;
    return true;
  }

  mustBe(role: Role, index: number): void {
    if (!this.canBe(role, index)) this.refuse(this.illegal(role, index));
  }

  illegal(role: Role, index: number): string {
    return `${this.quoted(index)} is not a legal ${ROLES[role].noun}`;
  }

  /** How many local variables the arguments take, or -1 if the text is no method descriptor. */
  argumentSlots(index: number): number {
    const passed = this.passed[index] as number;
    if (passed >> ROLE_BITS > 0) return (passed >> ROLE_BITS) - 1;
    const at = this.pool.offset(index, Tag.UTF8);
    const start = CLASS_START + at + 2;
    const slots = this.calls.argumentSlots(start, start + u2(this.bytes, at), this.isOld);
    this.passed[index] = passed | ((slots + 1) << ROLE_BITS);
    return slots;
  }

  /** Checks the index at `at`, which an attribute holds. */
  constant(at: number, tag: number, attribute: string): void {
    if (this.pool.tag(u2(this.bytes, at)) !== tag)
      this.refuse(`its ${attribute} attribute refers to a constant that is missing or of the wrong kind`);
  }

  optionalConstant(at: number, tag: number, attribute: string): void {
    if (u2(this.bytes, at) !== 0) this.constant(at, tag, attribute);
  }
}
