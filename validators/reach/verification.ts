import { conversionsSection } from "../classfile/code/read-code.js";
import { fingerprintOf } from "../classfile/fingerprint.js";
import * as F from "../classfile/kernel/format.js";
import { joinHigh, joinLow } from "../classfile/kernel/mixing.js";
import type { Reference } from "../classfile/code/reference.js";
import { checkReference } from "../linking/check-reference.js";
import { isFault, isOfClass } from "../linking/link-fault.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { loadedByVerifier } from "../linking/verifier.js";
import { View } from "../linking/view.js";
import type { Span } from "../model/releases.js";
import { TripleMap } from "../triple-map.js";
import { narrowed, type Stretch } from "./copies.js";
import type { Graph } from "./graph.js";
import type { Failure } from "./sites.js";
import { type Code, PlainWay } from "./nodes.js";

const OBJECT = fingerprintOf("java/lang/Object");

/** Finds what fails as a JVM verifies the classes that the graph initializes, and adds the classes that only the verifier loads. */
export function verify(graph: Graph): void {
  /** The pairs of classes, on each class path, of which one is a subtype of the other on all Javas. */
  const sound = new TripleMap();
  for (const code of graph.initialized.values())
    for (const stretch of graph.stretchesOf(code)) verifyClass(graph, code, stretch, sound);
}

function verifyClass(graph: Graph, code: Code, stretch: Stretch, sound: TripleMap): void {
  const { listing, members } = code.copy ?? {};
  if (listing === undefined || members === undefined) return;
  const { words } = listing;
  for (let member = 0; member < members.count; member++) {
    const section = conversionsSection(members, member);
    for (let use = listing.start(section), end = listing.start(section + 1); use < end; use += F.USE) {
      const toLow = listing.half(use, F.SECOND, F.LOW);
      const toHigh = listing.half(use, F.SECOND, F.HIGH);
      // The verifier loads nothing to see that a value is an Object.
      if (toLow === OBJECT.low && toHigh === OBJECT.high) continue;
      const low = joinLow(listing.half(use, F.OWNER, F.LOW), toLow);
      const high = joinHigh(listing.half(use, F.OWNER, F.HIGH), toHigh, 0);
      const where = (stretch.pathNumber << F.OFFSET_SHIFT) | ((words[use + F.HOW] as number) & F.IN_LAMBDA);
      if (sound.get(low, high, where) !== 0) continue;
      if (verifyAcross(graph, code, stretch, listing.reference(use, members.at(member))))
        sound.set(low, high, where, 1);
    }
  }
}

/** Gives whether the same conversion in another class would add nothing. */
function verifyAcross(
  graph: Graph,
  code: Code,
  { type, path, span: whole }: Stretch,
  conversion: Reference,
): boolean {
  let isSound = false;
  for (let { from } = whole; from < whole.until;) {
    const view = new View(path, from);
    const verified = verifyConversion(view, type, conversion);
    const isSubtype = view.find(conversion.owner)?.isSubtypeOf(conversion.to ?? "") === true;
    const span = narrowed(whole, from, view.until);
    record(graph, code, conversion, verified, span);
    isSound = isSubtype && verified.failures.length === 0 && span === graph.javas.span;
    from = span.until;
  }
  return isSound;
}

function record(
  graph: Graph,
  code: Code,
  conversion: Reference,
  { loaded, failures }: Verified,
  span: Span,
): void {
  for (const type of loaded)
    if (type.entry !== undefined && !graph.loaded.has(type.entry))
      graph.load(type, new PlainWay(code, graph.javas.of(span)));
  for (const { reference, fault } of failures) {
    // The verifier checks every method of a class, but other conversions fail only in code that runs.
    const at =
      isOfClass(fault) || fault.throws === "VerifyError" ? code : graph.methodOf(code.entry, conversion.from);
    if (at !== undefined) graph.failures.push({ code: at, reference, fault, span });
  }
}

interface Verified {
  readonly loaded: readonly LinkedClass[];
  readonly failures: readonly Pick<Failure, "reference" | "fault">[];
}

function verifyConversion(view: View, caller: LinkedClass, conversion: Reference): Verified {
  const loaded: LinkedClass[] = [];
  const failures: Verified["failures"][number][] = [];
  for (const name of loadedByVerifier(view, conversion)) {
    const type = view.find(name);
    if (type?.entry !== undefined) loaded.push(type);
    if (type !== undefined) continue;
    const reference: Reference = { ...conversion, use: "class", owner: name, to: undefined };
    const fault = checkReference(view, caller, reference);
    if (isFault(fault)) failures.push({ reference, fault });
  }
  const fault = view.find(conversion.owner) && checkReference(view, caller, conversion);
  if (isFault(fault) && !isOfClass(fault)) failures.push({ reference: conversion, fault });
  return { loaded, failures };
}
