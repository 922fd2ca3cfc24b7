import type { Bytecode, Handler } from "../../classfile/code/bytecode.js";
import { knownReleases } from "../../model/jdk-api.js";
import { type Remembered } from "./work.js";
import { type Outcome } from "./outcome.js";
import { u2 } from "../../bytes.js";
import { Access, has, type Member, packageOf, type Signature } from "../../classfile/class-model.js";
import { codeEnd, jumpTargets, nextInstruction } from "../../classfile/code/instructions.js";
import * as Op from "../../classfile/code/opcodes.js";
import type { Reference } from "../../classfile/code/reference.js";
import { typesIn } from "../../classfile/descriptors.js";
import type { ClassLayout } from "../../classfile/layout.js";
import type { MemberInfo } from "../../classfile/member-info.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { cached } from "../../collections.js";
import type { Entry } from "../../model/entry.js";
import type { Environment } from "./environment.js";
import { FieldWriters } from "./field-writers.js";

export const STARTS_BLOCK = 1;
export const STARTS_LOOP = 2;

const WORK_PER_BYTE = 4;

/** The code of a method, with what holds for it on every Java. */
export class MethodCode {
  /** For each offset in the code, `STARTS_BLOCK` and `STARTS_LOOP`. */
  readonly marks: Uint8Array;
  /** Unlike those of its bytecode, their places are offsets in the class. */
  readonly catches: readonly Handler[];
  /** The offset of the first instruction that may keep a later one from being reached. */
  readonly firstTest: number;
  readonly layout: ClassLayout;
  readonly info: MemberInfo;

  constructor(
    readonly entry: Entry,
    readonly bytecode: Bytecode,
  ) {
    const { layout, info } = bytecode;
    const { bytes } = layout;
    this.layout = layout;
    this.info = info;
    this.marks = new Uint8Array(info.codeLength);
    this.catches = bytecode.handlers.map(({ start, end, target, type }) => ({
      start: info.code + start,
      end: info.code + end,
      target: info.code + target,
      type,
    }));
    let firstTest = codeEnd(info);
    for (const { start, end, target } of this.catches) {
      this.mark(Math.max(start, end - 1), target);
      firstTest = Math.min(firstTest, start);
    }
    for (let at = info.code; at < codeEnd(info); at = nextInstruction(bytes, at, info)) {
      const targets = this.targetsOf(at);
      for (const target of targets) this.mark(at, target);
      const opcode = bytes[at] as number;
      const isCall = opcode >= Op.INVOKEVIRTUAL && opcode <= Op.INVOKEINTERFACE;
      if (targets.length > 0 || Op.endsFlow(opcode) || isCall) firstTest = Math.min(firstTest, at);
    }
    this.firstTest = firstTest - info.code;
  }

  /** The places that the instruction can jump to. Those of a switch begin with its default. */
  targetsOf(at: number): readonly number[] {
    const { bytes } = this.layout;
    if (bytes[at] === Op.JSR) return [at + ((u2(bytes, at + 1) << 16) >> 16)];
    return jumpTargets(bytes, at, this.info);
  }

  private mark(from: number, target: number): void {
    const offset = target - this.info.code;
    this.marks[offset] = (this.marks[offset] ?? 0) | STARTS_BLOCK | (target <= from ? STARTS_LOOP : 0);
  }

  givesUp(start: number): boolean {
    return this.bytecode.givesUp(start - this.info.code);
  }
}

/** The types in a method's descriptor. */
export interface MethodType {
  readonly parameters: readonly string[];
  readonly result: string;
}

/** What is read from the classes once for all Javas. */
export class Methods {
  readonly writers: FieldWriters;
  /** How each method ended, by its arguments, where that holds on all Javas from some one on. */
  readonly outcomes = new Map<Member, Map<string, Remembered<Outcome> & { readonly from: number }>>();
  private readonly codes = new Map<Member, MethodCode | undefined>();
  private readonly loading = new NameFilter({
    members: [
      ["java/lang/Class", "forName"],
      ["java/lang/ClassLoader", "loadClass"],
    ],
  });
  private readonly ofJdk = new Map<string, boolean>();
  private readonly lasting = new Map<string, boolean>();
  private readonly types = new Map<string, MethodType>();

  constructor(private readonly environment: Environment) {
    this.writers = new FieldWriters(environment);
  }

  /** It is `undefined` for a method without code. */
  codeOf(entry: Entry, method: Signature): MethodCode | undefined {
    const code = entry.readableClass()?.code(method);
    if (code === undefined || has(code.info, Access.NATIVE | Access.ABSTRACT)) return undefined;
    // No JVM takes longer code (JVMS 4.7.3), and the exception table must follow it.
    if (code.info.codeLength > 0xffff || codeEnd(code.info) > code.layout.bytes.length) return undefined;
    return cached(this.codes, code.info, () => {
      const rows = u2(code.layout.bytes, codeEnd(code.info));
      this.environment.charge(WORK_PER_BYTE * (code.info.codeLength + 8 * rows));
      return new MethodCode(entry, code);
    });
  }

  mayBeOfJdk(className: string): boolean {
    const { jdk } = this.environment;
    const name = packageOf(className);
    return cached(this.ofJdk, name, () => knownReleases(jdk).some((java) => jdk.hasPackage(name, java)));
  }

  /** Whether a reference that rests on the JDK links on its oldest release or its newest. One that links on two links between them. */
  linksOn(end: "oldest" | "newest", asker: Entry, reference: Reference): boolean {
    const { environment } = this;
    return cached(
      this.lasting,
      `${end} ${reference.use} ${reference.owner} ${reference.member?.key}`,
      () => environment.errorOf(asker, reference, environment.jdk[end]) === undefined,
    );
  }

  loadsClasses(entry: Entry): boolean {
    return entry.classFile()?.mayMention(this.loading) ?? false;
  }

  typeOf(descriptor: string): MethodType {
    return cached(this.types, descriptor, () => {
      this.environment.charge(WORK_PER_BYTE * descriptor.length);
      const parameters = typesIn(descriptor);
      return { result: parameters.pop() ?? "V", parameters };
    });
  }
}
