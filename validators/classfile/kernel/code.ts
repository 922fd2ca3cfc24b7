import * as Op from "../code/opcodes.js";
import * as Tag from "../tags.js";
import { BOOTSTRAPS, item, push, sizeOf } from "./heap.js";
import { attributeEnd, findAttribute } from "./layout.js";
import { type Int, s4, u1, u2 } from "./machine.js";
import { CLASS_START, LENGTHS_AT } from "./memory.js";
import { first, placeOf, tagOf, textIs } from "./pool.js";

// The method whose code is being read, and the call sites of its class.

export let method: Int = 0;
export let codeStart: Int = 0;
/** The count of the exception handlers lies here. */
export let codeEnd: Int = 0;

/** Takes two offsets in the class, as the table of members has them. */
export function chooseMethod(start: Int, code: Int): void {
  method = CLASS_START + start;
  codeStart = CLASS_START + code;
  codeEnd = codeStart + s4(codeStart - 4);
}

/** Where the rows of the exception table end, and the attributes of the code start. */
export function handlersEnd(): Int {
  return codeEnd + 2 + 8 * u2(codeEnd);
}

/** Where the instruction after the one at `at` starts. That is always past `at`, whatever the bytes. */
export function after(at: Int): Int {
  const length = u1(LENGTHS_AT + u1(at));
  if (length > 0) return at + length;
  if (u1(at) === Op.WIDE) return at + (u1(at + 1) === Op.IINC ? 6 : 4);
  const operands = switchOperands(at);
  const lowest = s4(operands + 4);
  const room = (codeEnd - at) >> 2;
  if (u1(at) === Op.LOOKUPSWITCH) return lowest < 0 || lowest > room ? codeEnd : operands + 8 + 8 * lowest;
  const highest = s4(operands + 8);
  if (highest < lowest) return operands + 12;
  return (highest >> 1) - (lowest >> 1) > room ? codeEnd : operands + 16 + 4 * (highest - lowest);
}

/** The operands of a switch are aligned to four bytes from the start of the code. */
export function switchOperands(at: Int): Int {
  return codeStart + ((at - codeStart + 4) & ~3);
}

/** The index of the constant that the instruction names, or 0 if it names none. */
export function constantAt(at: Int): Int {
  if (u1(at) === Op.LDC) return u1(at + 1);
  return Op.namesConstant(u1(at)) ? u2(at + 1) : 0;
}

/** The row of the BootstrapMethods attribute for a call site or a dynamic constant, or 0 (JVMS 4.7.23). */
export function bootstrapOf(index: Int): Int {
  if (sizeOf(BOOTSTRAPS) === 0) {
    const table = findAttribute("BootstrapMethods");
    const end = table === 0 ? 0 : attributeEnd(table);
    for (let row = table + 2; row < end && row + 4 + 2 * u2(row + 2) <= end; row += 4 + 2 * u2(row + 2))
      push(BOOTSTRAPS, row);
    push(BOOTSTRAPS, 0);
  }
  return first(index) < sizeOf(BOOTSTRAPS) ? item(BOOTSTRAPS, first(index)) : 0;
}

/** The index of a constant, or 0 if the row has too few. */
export function argumentOf(bootstrap: Int, number: Int): Int {
  return number < u2(bootstrap + 2) ? u2(bootstrap + 4 + 2 * number) : 0;
}

/** Its arguments are the type of the interface's method, the method that implements it, and the type that callers use. */
export function makesLambda(bootstrap: Int): boolean {
  const factory = bootstrap === 0 ? 0 : handleTarget(u2(bootstrap));
  return tagOf(factory) === Tag.METHOD && textIs(first(first(factory)), "java/lang/invoke/LambdaMetafactory");
}

/** The index of the field or method that a method handle names, or 0 if the constant is no such handle. */
export function handleTarget(index: Int): Int {
  const member = tagOf(index) === Tag.METHOD_HANDLE ? u2(placeOf(index) + 2) : 0;
  return Tag.isMember(tagOf(member)) ? member : 0;
}

/** The instruction that a method handle behaves as (JVMS 5.4.3.5). It is `new` for a constructor, and 0 for an unknown kind. */
export function handleOpcode(index: Int): Int {
  const kind = u1(placeOf(index) + 1);
  // Kinds 1 to 9 are getfield, getstatic, putfield, putstatic, invokevirtual, invokestatic, invokespecial, new and invokeinterface.
  return kind < 1 || kind > 9 ? 0 : Op.GETSTATIC + "203146597".charCodeAt(kind - 1) - 0x30;
}
