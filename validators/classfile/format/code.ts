import { u2, u4 } from "../../bytes.js";
import * as Tag from "../tags.js";
import { attributeKinds, checkAttributes, checkRows } from "./attributes.js";
import { type FormatCheck, Major, Role } from "./check.js";

const LONGEST_CODE = 0xffff;
const OLDEST_MAJOR = 45;
/** Before this Java, the numbers in the Code attribute of a class from before Java 1.0.2 are read as half as long. */
const SHORT_CODE_UNTIL = 14;
const VARIABLE_ROW = 10;
const [LETTER_D, LETTER_J] = [0x44, 0x4a];

interface Code {
  readonly length: number;
  readonly maxLocals: number;
  // These are the offsets of the rows of all its LocalVariableTable and LocalVariableTypeTable attributes.
  variables: number[] | undefined;
  genericVariables: number[] | undefined;
  fault: string | undefined;
}

const OF_CODE = attributeKinds<Code>({
  LineNumberTable: { repeats: true, check: checkLines },
  LocalVariableTable: {
    repeats: true,
    check: (check, content, code) => listRows(check, content, (code.variables ??= [])),
  },
  LocalVariableTypeTable: {
    since: Major.JAVA_5,
    repeats: true,
    check: (check, content, code) => listRows(check, content, (code.genericVariables ??= [])),
  },
  StackMapTable: { since: Major.JAVA_6 },
});

/**
 * Checks a Code attribute, but not its instructions, which are the verifier's business (JVMS 4.7.3). A fault of the method is
 * given as a predicate, such as "has no instructions".
 */
export function checkCode(check: FormatCheck, content: number, argumentSlots: number): string | undefined {
  const { bytes } = check;
  const maxLocals = u2(bytes, content + 2);
  const length = u4(bytes, content + 4);
  if (length === 0) return "has no instructions";
  if (length > LONGEST_CODE) return "has more than 65,535 bytes of instructions";
  if (maxLocals < argumentSlots) return "has fewer local variables than its arguments take";

  if (check.major === OLDEST_MAJOR && u2(bytes, 4) < 3)
    check.refuseOn(
      { from: 8, until: SHORT_CODE_UNTIL },
      "its class file version is below 45.3, for which a Code attribute has another layout",
    );

  let at = content + 8 + length + 2;
  for (let left = u2(bytes, at - 2); left > 0; left--, at += 8) {
    // start_pc, end_pc and handler_pc
    if (u2(bytes, at) >= u2(bytes, at + 2) || u2(bytes, at + 2) > length || u2(bytes, at + 4) >= length)
      return "has an exception handler with an empty range, or one outside its code";
    check.optionalConstant(at + 6, Tag.CLASS, "Code"); // catch_type
  }
  const code: Code = {
    length,
    maxLocals,
    variables: undefined,
    genericVariables: undefined,
    fault: undefined,
  };
  checkAttributes(check, at, OF_CODE, code);
  return code.fault ?? variablesFault(check, code);
}

function checkLines(check: FormatCheck, content: number, code: Code): void {
  const end = checkRows(check, content, 4);
  for (let at = content + 2; at < end; at += 4)
    if (u2(check.bytes, at) >= code.length) code.fault ??= "has a line number for a place outside its code";
}

function listRows(check: FormatCheck, content: number, rows: number[]): void {
  const end = checkRows(check, content, VARIABLE_ROW);
  for (let at = content + 2; at < end; at += VARIABLE_ROW) rows.push(at);
}

/** JVMS 4.7.13, 4.7.14. The generic types are matched with the variables only if both tables are there. */
function variablesFault(check: FormatCheck, code: Code): string | undefined {
  if (code.variables === undefined && code.genericVariables === undefined) return undefined;
  const { bytes } = check;
  const spell = (at: number, fault: string): string =>
    `lists the variable ${check.quoted(u2(bytes, at + 4))} ${fault}`;
  // A variable is known by its range, the index of its name, and its slot.
  const keyOf = (at: number): string =>
    String.fromCharCode(u2(bytes, at), u2(bytes, at + 2), u2(bytes, at + 4), u2(bytes, at + 8));

  const hasGenericType = new Map<string, boolean>();
  for (const at of code.variables ?? []) {
    const fault = variableFault(check, at, code, true);
    if (fault !== undefined) return spell(at, fault);
    const known = hasGenericType.size;
    if (hasGenericType.set(keyOf(at), false).size === known && check.major >= Major.JAVA_5)
      return spell(at, "twice");
  }
  for (const at of code.genericVariables ?? []) {
    const fault = variableFault(check, at, code, false);
    if (fault !== undefined) return spell(at, fault);
    if (code.variables === undefined) continue;
    const has = hasGenericType.get(keyOf(at));
    if (has !== false)
      return spell(at, has ? "twice" : "in LocalVariableTypeTable, but not in LocalVariableTable");
    hasGenericType.set(keyOf(at), true);
  }
  return undefined;
}

function variableFault(
  check: FormatCheck,
  at: number,
  code: Code,
  hasDescriptor: boolean,
): string | undefined {
  const { bytes } = check;
  const start = u2(bytes, at);
  if (start >= code.length || start + u2(bytes, at + 2) > code.length) return "outside its code";
  check.mustBe(Role.FIELD_NAME, u2(bytes, at + 4));
  const type = u2(bytes, at + 6);
  const letter = check.firstByte(type);
  if (hasDescriptor) check.mustBe(Role.FIELD_DESCRIPTOR, type);
  const width = hasDescriptor && (letter === LETTER_D || letter === LETTER_J) ? 2 : 1;
  return u2(bytes, at + 8) + width > code.maxLocals ? "in a slot that it does not have" : undefined;
}
