import { javaOf } from "../../classfile/versions.js";
import { isCopyOf, READER_USES, type ReaderUse } from "../../facts/libraries.js";
import type { Entry } from "../../model/entry.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsOf } from "../calls.js";
import type { Reader } from "./readers.js";

/** A call that is known to have a reader read the classes of the JDK, or those of the application. */
export interface Reading {
  readonly call: Call;
  readonly reads: ReaderUse["reads"];
  /** The library keeps what is thrown there and throws it later, so no handler counts. */
  readonly isThrownLater: boolean;
}

export function readingsOf(analysis: Analysis, reader: Reader): Reading[] {
  const isOwn = (entry: Entry): boolean => analysis.isOwn(entry);
  const { className } = reader.entry;
  const known = READER_USES.filter((use) => isCopyOf(use.reader, className)).flatMap(
    ({ methods, reads, caller }) =>
      callsOf(analysis, methods, caller ? (entry) => isCopyOf(caller, entry.className) : isOwn).map(
        (call) => ({ call, reads, isThrownLater: caller !== undefined }),
      ),
  );
  const direct = reader.method === undefined ? [] : callsOf(analysis, [[className, "<init>"]], isOwn);
  return [
    ...known,
    ...direct.flatMap((call) =>
      namedBeside(analysis, call, reader).map((reads) => ({ call, reads, isThrownLater: false })),
    ),
  ];
}

/** Whose classes the literals name, with which the calling method asks for a class file or a class's name, or makes the reader. */
function namedBeside(
  analysis: Analysis,
  { entry, reference, span }: Call,
  reader: Reader,
): Reading["reads"][] {
  const view = analysis.loaders.linkerOf(entry).view(span.from);
  const calls = entry.readableClass()?.constantCalls(reference.from) ?? [];
  return calls
    .flatMap(({ owner, member, literals: [first, second], offset }) => {
      if (offset === reference.offset) return second?.value ?? [];
      if (offset > reference.offset) return [];
      if (owner === "java/lang/Class" && member.name === "getName") return first?.value ?? [];
      const path = member.name.includes("Resource") ? (second ?? first)?.value : undefined;
      if (!path?.endsWith(".class")) return [];
      const isRelative = owner === "java/lang/Class" && !path.startsWith("/");
      const folder = isRelative ? (first?.value ?? entry.className).replace(/[^/]*$/, "") : "";
      return folder + path.replace(/^\/|\.class$/g, "");
    })
    .flatMap((name) => {
      const type = view.find(name.replaceAll(".", "/"));
      if (type === undefined) return [];
      if (type.entry === undefined) return "jdk";
      const isTooNew = type.classFile !== undefined && javaOf(type.classFile) > reader.newest;
      return isTooNew && analysis.isOwn(type.entry) ? "application" : [];
    });
}
