import type { Reference } from "../classfile/code/reference.js";
import { checkReference } from "../linking/check-reference.js";
import { isFault, isOfClass } from "../linking/link-fault.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { loadedByVerifier } from "../linking/verifier.js";
import { across, View } from "../linking/view.js";
import type { Span } from "../model/releases.js";
import type { Failure, Graph } from "./graph.js";
import type { Code } from "./nodes.js";

/** Finds what fails as a JVM verifies the classes that the graph initializes, and adds the classes that only the verifier loads. */
export function verify(graph: Graph): void {
  for (const code of graph.initialized.values()) {
    // The verifier loads nothing to see that a value is an Object.
    const conversions = (code.entry.readableClass()?.conversions() ?? []).filter(
      ({ to }) => to !== "java/lang/Object",
    );
    graph.forEachStretch(code, (type, { path }, span) => {
      for (const reference of conversions) {
        const check = (view: View): Verified => verifyConversion(view, type, reference);
        for (const { from, until, result } of across(span, (release) => new View(path, release), check))
          record(graph, code, reference, result, { from, until });
      }
    });
  }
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
      graph.load(type, { from: code, javas: graph.javas.of(span) });
  for (const { reference, fault } of failures) {
    // The verifier checks every method of a class, but other conversions fail only in code that runs.
    const at =
      isOfClass(fault) || fault.throws === "VerifyError"
        ? code
        : conversion.from && graph.methods.get(conversion.from);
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
