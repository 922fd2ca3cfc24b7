import { isConstructor, type Member } from "../../classfile/class-model.js";
import type { Bytecode } from "../../classfile/code/bytecode.js";
import * as Op from "../../classfile/code/opcodes.js";
import * as Tag from "../../classfile/tags.js";
import { javaOf } from "../../classfile/versions.js";
import { isCopyOf, READER_USES } from "../../facts/libraries.js";
import type { Entry } from "../../model/entry.js";
import { callersOf, type Code } from "../../reach/nodes.js";
import type { Analysis } from "../analysis.js";

const OLDEST_MAJOR = 45;

/** A class that reads class files, and throws `IllegalArgumentException` for those of a Java after `newest`. */
export interface Reader {
  readonly entry: Entry;
  readonly newest: number;
  /** The constructor of an ASM that holds the test. */
  readonly method?: Member;
}

/** The readers that an application may load. Shading changes ASM's package, and at most the start of a class's name. */
export function readersOf({ exploration }: Analysis): Reader[] {
  const counted = READER_USES.filter(({ constantPrefix }) => constantPrefix !== undefined);
  return [...exploration.graph.loaded.keys()].flatMap((entry) => {
    if (entry.className.endsWith("ClassReader")) return asAsm(entry);
    const prefix = counted.find(({ reader }) => isCopyOf(reader, entry.className))?.constantPrefix;
    return prefix === undefined ? [] : byConstants(entry, prefix);
  });
}

/** Whether any code makes the reader with this constructor, other than ASM's writer, which reads its own output again. */
export function isGivenClasses(constructor: Code | undefined, { entry }: Reader): boolean {
  const writer = entry.className.replace(/Reader$/, "Writer");
  const makers = new Set(constructor && [constructor]);
  for (const maker of makers)
    if (maker.entry === entry) for (const caller of callersOf(maker)) makers.add(caller);
  return [...makers].some((maker) => maker.entry !== entry && maker.entry.className !== writer);
}

function asAsm(entry: Entry): Reader[] {
  const classFile = entry.readableClass();
  return (classFile?.members ?? []).flatMap((method) => {
    const major = isConstructor(method) ? limitIn(classFile?.code(method)) : undefined;
    return major === undefined ? [] : { entry, method, newest: javaOf({ major, minor: 0 }) };
  });
}

/** Every ASM since version 4 has `if (readShort(offset + 6) > LIMIT) throw new IllegalArgumentException(...)`. */
function limitIn(code: Bytecode | undefined): number | undefined {
  if (code === undefined) return undefined;
  const shape = [
    [0, Op.INVOKEVIRTUAL],
    [3, Op.BIPUSH],
    [5, Op.IF_ICMPLE],
    [8, Op.NEW],
  ] as const;
  const test = [...code.from()].find(
    (at) =>
      shape.every(([distance, opcode]) => code.byteAt(at + distance) === opcode) &&
      code.memberAt(at)?.member.descriptor === "(I)S" &&
      code.byteAt(at + 4) >= OLDEST_MAJOR &&
      code.nameAt(at + 8, Tag.CLASS) === "java/lang/IllegalArgumentException",
  );
  return test === undefined ? undefined : code.byteAt(test + 4);
}

function byConstants(entry: Entry, prefix: string): Reader[] {
  const newest = (entry.readableClass()?.members ?? [])
    .filter(({ name }) => name.startsWith(prefix))
    .reduce((most, { name }) => Math.max(most, Number(name.slice(prefix.length)) || 0), 0);
  return newest === 0 ? [] : [{ entry, newest }];
}
