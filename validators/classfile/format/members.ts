import { u1, u2 } from "../../bytes.js";
import { clipped } from "../../wording.js";
import * as Access from "../access.js";
import * as Tag from "../tags.js";
import {
  ANNOTATIONS,
  attributeKinds,
  checkAttributes,
  listOfClasses,
  MARKERS,
  OF_DECLARATIONS,
} from "./attributes.js";
import { type FormatCheck, Major, Role } from "./check.js";
import { checkCode } from "./code.js";
import { checkSignature } from "./constants.js";
import { fieldFlagsFault, interfaceMethodFlagsFault, methodFlagsFault } from "./flags.js";

const LESS = 0x3c;
const MOST_ARGUMENT_SLOTS = 255;

const CONSTANT_TAGS = new Map([
  ...Array.from("BCISZ", (type) => [type, Tag.INTEGER] as const),
  ["F", Tag.FLOAT],
  ["J", Tag.LONG],
  ["D", Tag.DOUBLE],
  ["Ljava/lang/String;", Tag.STRING],
]);

/** The owner of a field's attributes is the offset of the field. */
const OF_FIELDS = attributeKinds<number>({ ...OF_DECLARATIONS, ...MARKERS });
const OF_STATIC_FIELDS = attributeKinds<number>({
  ...OF_DECLARATIONS,
  ...MARKERS,
  ConstantValue: { check: checkConstantValue },
});

interface Method {
  /** Where its Code attribute has its content, or 0. */
  code: number;
}

const OF_METHODS = attributeKinds<Method>({
  ...OF_DECLARATIONS,
  ...MARKERS,
  Code: { check: (_, content, method) => void (method.code = content) },
  Exceptions: { check: listOfClasses("Exceptions") },
  MethodParameters: {
    check: (check, content) => check.layout.verifyLength(content, 1 + 4 * u1(check.bytes, content)),
  },
  RuntimeVisibleParameterAnnotations: ANNOTATIONS,
  RuntimeInvisibleParameterAnnotations: ANNOTATIONS,
  AnnotationDefault: ANNOTATIONS,
});

/** Names the field or method at `at` for a message. */
function spell(check: FormatCheck, kind: string, at: number): string {
  return `the ${kind} ${clipped(check.pool.text(u2(check.bytes, at + 2)))}`;
}

/** JVMS 4.5. */
export function checkFields(check: FormatCheck, inInterface: boolean): void {
  const { bytes, layout } = check;
  for (let left = u2(bytes, layout.fields), at = layout.fields + 2; left > 0; left--) {
    const flags = u2(bytes, at);
    const fault = fieldFlagsFault(flags, inInterface, check.major);
    if (fault !== undefined) check.refuse(`${spell(check, "field", at)} ${fault}`);
    check.mustBe(Role.FIELD_NAME, u2(bytes, at + 2));
    check.mustBe(Role.FIELD_DESCRIPTOR, u2(bytes, at + 4));
    at = checkAttributes(check, at + 6, flags & Access.STATIC ? OF_STATIC_FIELDS : OF_FIELDS, at);
  }
}

function checkConstantValue(check: FormatCheck, content: number, field: number): void {
  const { bytes, pool } = check;
  check.layout.verifyLength(content, 2);
  if (pool.tag(u2(bytes, content)) !== CONSTANT_TAGS.get(pool.text(u2(bytes, field + 4))))
    check.refuse(`${spell(check, "field", field)} has a constant value that is not of its type`);
}

/** JVMS 4.6. */
export function checkMethods(check: FormatCheck, inInterface: boolean): void {
  const { bytes, layout } = check;
  for (let left = u2(bytes, layout.methods), at = layout.methods + 2; left > 0; left--)
    at = checkMethod(check, at, inInterface);
}

function checkMethod(check: FormatCheck, at: number, inInterface: boolean): number {
  const { bytes, major } = check;
  const name = u2(bytes, at + 2);
  const argumentSlots = checkSignature(check, name, u2(bytes, at + 4));
  const special = check.firstByte(name) === LESS ? check.pool.text(name) : undefined;
  let flags = u2(bytes, at);
  let fault: string | undefined;
  if (special === "<clinit>") {
    if (major >= Major.JAVA_7 && (flags & Access.STATIC) === 0) fault = "is not static";
    flags = Access.STATIC; // A JVM ignores its other flags.
  } else if (!inInterface) fault = methodFlagsFault(flags, special !== undefined, major);
  else fault = special === undefined ? interfaceMethodFlagsFault(flags, major) : "is in an interface";

  const slots = argumentSlots + (flags & Access.STATIC ? 0 : 1);
  if (slots > MOST_ARGUMENT_SLOTS) fault ??= `has arguments that take more than ${MOST_ARGUMENT_SLOTS} slots`;

  const method = { code: 0 };
  const end = checkAttributes(check, at + 6, OF_METHODS, method);
  if (flags & (Access.ABSTRACT | Access.NATIVE)) {
    if (method.code !== 0) fault ??= "is abstract or native, but has code";
  } else
    fault ??=
      method.code === 0
        ? "has no code, but is neither abstract nor native"
        : checkCode(check, method.code, slots);
  return fault === undefined ? end : check.refuse(`${spell(check, "method", at)} ${fault}`);
}
