import { argumentOf, bootstrapOf, isLambdaFactory } from "./bootstraps.js";
import { lastType, nextType, typeEnd } from "./descriptors.js";
import { lengthOf, push, truncate } from "./heap.js";
import { type Int, u1 } from "./machine.js";
import { contentOf, descriptorOf, first, handleTarget, tagOf, textEnd, textStart } from "./pool.js";
import { slotOfClass, slotOfType } from "./slots.js";
import * as Tag from "./tags.js";

/**
 * For a call site of a lambda or method reference, fills a list with the types of the values that it passes to the
 * implementing method, and then with as many types that this method takes. For any other, the list is empty.
 */
export function listPassedAndTaken(callSite: Int, list: Int): void {
  truncate(list, 0);
  const row = bootstrapOf(callSite);
  if (!isLambdaFactory(row)) return;
  const handle = argumentOf(row, 1);
  const usedType = argumentOf(row, 2);
  if (
    tagOf(handle) !== Tag.METHOD_HANDLE ||
    handleTarget(handle) === 0 ||
    tagOf(usedType) !== Tag.METHOD_TYPE
  )
    return;

  addParameters(list, descriptorOf(callSite));
  addParameters(list, first(usedType));
  const passed = lengthOf(list);
  const kind = u1(contentOf(handle, Tag.METHOD_HANDLE));
  // invokeVirtual, invokeSpecial and invokeInterface take a receiver first.
  if (kind === 5 || kind === 7 || kind === 9) push(list, slotOfClass(first(handleTarget(handle))));
  addParameters(list, descriptorOf(handleTarget(handle)));
  if (lengthOf(list) !== 2 * passed) truncate(list, 0);
}

/** One item for each, since a long may be passed as a Long. */
function addParameters(list: Int, descriptor: Int): void {
  const end = textEnd(descriptor);
  const result = lastType(textStart(descriptor), end);
  for (
    let type = nextType(textStart(descriptor), end);
    type < result;
    type = nextType(typeEnd(type, end), end)
  )
    push(list, slotOfType(type, end));
}
