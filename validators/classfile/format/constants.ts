import { u2 } from "../../bytes.js";
import * as Tag from "../tags.js";
import { type FormatCheck, Major, Role } from "./check.js";

const OPEN = 0x28;
const LESS = 0x3c;

// The kinds of method handle (JVMS 5.4.3.5). Those below these use fields.
const INVOKE_VIRTUAL = 5;
const NEW_INVOKE_SPECIAL = 8;
const INVOKE_INTERFACE = 9;

/** The last class file version whose texts may spell a character in more bytes than it needs. */
const OVERLONG_UNTIL = 47;

/** Before this Java, the descriptor of every name and type that is called `<init>` or `<clinit>` must suit that name. */
const LONE_NAMES_UNTIL = 18;
/** From this Java on, a class name cannot end with a slash even in a class file from before Java 5. */
const NO_LAST_SLASH_SINCE = 25;

/** Checks each constant (JVMS 4.4). That it refers to constants of the right kinds is known, except for method handles. */
export function checkConstants(check: FormatCheck): void {
  const { pool } = check;
  check.layout.verifyTexts();
  if (!pool.isAscii && check.major > OVERLONG_UNTIL) checkShortestForms(check);
  for (let index = 1; index < pool.count; index++) {
    const tag = pool.tag(index);
    if (tag < Tag.CLASS || tag === Tag.STRING) {
      if ((tag === Tag.LONG || tag === Tag.DOUBLE) && index + 1 === pool.count)
        check.refuse("its last constant takes two indexes, and only one is left");
    } else if (tag === Tag.CLASS) checkClassName(check, pool.first(index));
    else if (tag === Tag.NAME_AND_TYPE) checkNameAndType(check, index);
    else if (tag <= Tag.INTERFACE_METHOD) checkMember(check, tag, pool.second(index));
    else checkLaterKind(check, index, tag);
  }
}

/** Only NUL may take more bytes than it needs (JVMS 4.4.7). */
function checkShortestForms(check: FormatCheck): void {
  const { pool, bytes } = check;
  for (let index = 1; index < pool.count; index++) {
    if (pool.tag(index) !== Tag.UTF8) continue;
    const start = pool.offset(index, Tag.UTF8) + 2;
    for (let at = start, end = start + u2(bytes, start - 2); at < end; at++) {
      const pair = u2(bytes, at);
      if ((pair > 0xc080 && pair < 0xc200) || (pair >= 0xe000 && pair < 0xe0a0))
        check.refuse("a text constant spells a character in more bytes than modified UTF-8 allows");
    }
  }
}

function checkClassName(check: FormatCheck, name: number): void {
  check.mustBe(Role.CLASS_NAME, name);
  if (check.major < Major.JAVA_5 && check.pool.text(name).endsWith("/"))
    check.refuseOn({ from: NO_LAST_SLASH_SINCE, until: Infinity }, check.illegal(Role.CLASS_NAME, name));
}

/** The name and type is checked by itself, so here it need only suit the kind of member. */
function checkMember(check: FormatCheck, tag: number, nameAndType: number): void {
  const descriptor = check.pool.second(nameAndType);
  if (tag === Tag.FIELD) return check.mustBe(Role.FIELD_DESCRIPTOR, descriptor);
  checkMethodDescriptor(check, descriptor);
  const name = check.pool.first(nameAndType);
  if (tag === Tag.INTERFACE_METHOD || check.firstByte(name) !== LESS) return;
  checkSignature(check, name, descriptor);
  if (!isConstructor(check, name)) check.refuse("a constant refers to a static initializer as a method");
}

/** Checks a method's name and descriptor, and gives the number of local variables that its arguments take. */
export function checkSignature(check: FormatCheck, name: number, descriptor: number): number {
  const fault = signatureFault(check, name, descriptor);
  return fault === undefined ? check.argumentSlots(descriptor) : check.refuse(fault);
}

function signatureFault(check: FormatCheck, name: number, descriptor: number): string | undefined {
  if (!check.canBe(Role.METHOD_NAME, name)) return check.illegal(Role.METHOD_NAME, name);
  if (check.argumentSlots(descriptor) < 0) return illegalDescriptor(check, descriptor);
  if (check.firstByte(name) !== LESS) return undefined;
  const text = check.pool.text(descriptor);
  const mayTakeArguments = isConstructor(check, name) || check.major < Major.JAVA_7;
  return (mayTakeArguments ? text.endsWith(")V") : text === "()V")
    ? undefined
    : `${check.pool.text(name)} cannot have the descriptor ${check.quoted(descriptor)}`;
}

function checkMethodDescriptor(check: FormatCheck, descriptor: number): void {
  if (check.argumentSlots(descriptor) < 0) check.refuse(illegalDescriptor(check, descriptor));
}

function illegalDescriptor(check: FormatCheck, descriptor: number): string {
  return `${check.quoted(descriptor)} is not a legal method descriptor`;
}

function isConstructor(check: FormatCheck, name: number): boolean {
  return check.firstByte(name) === LESS && check.pool.text(name) === "<init>";
}

function checkNameAndType(check: FormatCheck, index: number): void {
  const name = check.pool.first(index);
  const descriptor = check.pool.second(index);
  const isMethod = check.firstByte(descriptor) === OPEN;
  check.mustBe(isMethod ? Role.METHOD_NAME : Role.FIELD_NAME, name);
  if (!isMethod) return check.mustBe(Role.FIELD_DESCRIPTOR, descriptor);
  checkMethodDescriptor(check, descriptor);
  if (check.firstByte(name) !== LESS) return;
  const fault = signatureFault(check, name, descriptor);
  if (fault !== undefined) check.refuseOn({ from: 8, until: LONE_NAMES_UNTIL }, fault);
}

/** The kinds of constant that came with Java 7 or later. */
function checkLaterKind(check: FormatCheck, index: number, tag: number): void {
  const { pool } = check;
  if (tag === Tag.MODULE || tag === Tag.PACKAGE)
    check.refuse("it has a module or package constant, which only a module descriptor may have");
  if (check.major < (tag === Tag.DYNAMIC ? Major.JAVA_11 : Major.JAVA_7))
    check.refuse(`it has a constant with the tag ${tag}, which class file version ${check.major} lacks`);

  if (tag === Tag.METHOD_HANDLE) checkHandle(check, index);
  else if (tag === Tag.METHOD_TYPE) checkMethodDescriptor(check, pool.first(index));
  else {
    check.lastBootstrap = Math.max(check.lastBootstrap, pool.first(index));
    if (tag === Tag.DYNAMIC) check.mustBe(Role.FIELD_DESCRIPTOR, pool.second(pool.second(index)));
    else checkMethodDescriptor(check, pool.second(pool.second(index)));
  }
}

/** JVMS 4.4.8. */
function checkHandle(check: FormatCheck, index: number): void {
  const { pool, bytes } = check;
  const kind = pool.handleKind(index);
  const member = u2(bytes, pool.offset(index, Tag.METHOD_HANDLE) + 1);
  if (!handleTakes(kind, pool.tag(member), check.major))
    check.refuse(`a method handle of kind ${kind} refers to a constant that does not suit that kind`);
  if (kind < INVOKE_VIRTUAL || kind === INVOKE_INTERFACE) return;
  const name = pool.first(pool.second(member));
  if (isConstructor(check, name) !== (kind === NEW_INVOKE_SPECIAL))
    check.refuse(`a method handle of kind ${kind} cannot refer to ${check.quoted(name)}`);
}

function handleTakes(kind: number, tag: number, major: number): boolean {
  if (kind < 1 || kind > INVOKE_INTERFACE) return false;
  if (kind < INVOKE_VIRTUAL) return tag === Tag.FIELD;
  if (kind === INVOKE_INTERFACE) return tag === Tag.INTERFACE_METHOD;
  if (kind === INVOKE_VIRTUAL || kind === NEW_INVOKE_SPECIAL) return tag === Tag.METHOD;
  return tag === Tag.METHOD || (tag === Tag.INTERFACE_METHOD && major >= Major.JAVA_8);
}
