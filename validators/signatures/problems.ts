import { packageOf } from "../classfile/class-model.js";
import type { Entry } from "../model/entry.js";
import { BASE_RELEASE, type Span, spellSpans } from "../model/releases.js";
import type { Note, Problem } from "../model/problem.js";
import { united } from "../model/loading-javas.js";
import { listed, plural } from "../wording.js";
import type { SignatureFile } from "./signature-files.js";
import type { ManifestChange } from "./signed-manifest.js";

export interface EntryChange {
  readonly entry: Entry;
  /** `undefined` when the manifest gives no digest at all. */
  readonly algorithm: string | undefined;
  /** The Javas that check this digest as they read the entry. It is empty if all skip the algorithm. */
  readonly javas: readonly Span[];
}

export interface MixedPackage {
  /** The classes that lack a signer which another class of the package has. */
  readonly lacking: readonly [Entry, ...Entry[]];
  readonly signed: Entry;
  readonly spans: readonly Span[];
}

/** More changed entries than this have one cause, a tool that rewrote the jar. */
const MOST_SINGLE_CHANGES = 5;

const SIGN_LAST = "sign the jar again, as the last step of the build";
const SIGN_OR_UNSIGN = `${SIGN_LAST}, or delete the signature's files`;
const NOT_ENFORCED =
  "current JVMs skip this digest, but one that accepts the algorithm throws SecurityException";

const namesOf = (entries: readonly Entry[]): string => listed(entries.map(({ name }) => name));

/** Signing again mends all that is wrong with a signature. */
const CAUSE = "signature-invalid";

function refusal(
  { javas }: SignatureFile,
  exception: string,
): Pick<Problem, "consequence" | "javas" | "throws" | "cause"> {
  return {
    consequence: `${onJavas([javas])}a JVM throws SecurityException (${exception}) on loading anything from the jar`,
    javas: [javas],
    throws: "SecurityException",
    cause: CAUSE,
  };
}

/** The start of a sentence, such as "on Java 8 to 20, ". It is empty when all Javas are affected. */
function onJavas(spans: readonly Span[]): string {
  return spans[0]?.from === BASE_RELEASE && spans[0].until === Infinity ? "" : `on ${spellSpans(...spans)}, `;
}

export function unverifiedNote(where: string, uses: string): Note {
  return { note: `the signature is unverified: ${where} uses ${uses}, which mrjar-check cannot verify` };
}

export function unknownDigestNote(algorithm: string): Note {
  return unverifiedNote("the jar", `the digest algorithm ${algorithm}`);
}

export function loneNote({ name }: Entry, lacking: "block" | "file"): Note {
  return { note: `${name} has no signature ${lacking}, so a JVM ignores it` };
}

export function ignoredNote({ name }: Entry, uses: string): Note {
  return { note: `the signature of ${name} uses ${uses}, so current JVMs ignore it` };
}

export function unreadableNote({ name }: Entry, cause: string): Note {
  return { note: `${name} cannot be read, so a JVM ignores that signature: ${cause}` };
}

export function lacksManifestNote({ name }: Entry): Note {
  return { note: `${name} signs a manifest that the jar lacks, so a JVM ignores it` };
}

/** For what would be an error, if JVMs did not ignore the signature. */
export function unenforcedNote({ message }: Problem): Note {
  return { note: `under a signature that current JVMs ignore, ${message}` };
}

export function wrongBlock(file: SignatureFile, cause: string): Problem {
  return {
    entry: file.entry,
    subject: "block",
    message: `the signature in ${file.block.name} does not verify ${file.entry === file.block ? "the signature file inside it" : file.entry.name}: ${cause}`,
    ...refusal(file, "cannot verify signature block file"),
    fix: SIGN_OR_UNSIGN,
  };
}

export function wrongCosigner(block: Entry, count: number): Problem {
  return {
    entry: block,
    subject: "signer",
    severity: "warning",
    message: `the block has ${plural(count, "signer")} whose signature does not verify`,
    consequence: "a JVM loads the jar, but credits it only to the block's other signers",
    fix: SIGN_LAST,
    cause: CAUSE,
  };
}

export function bypassed(file: Entry, block: Entry): Problem {
  return {
    entry: file,
    subject: "block",
    severity: "warning",
    message: `${file.name} differs from the signature file inside ${block.name}`,
    consequence: "a JVM reads only the one inside the block, but other tools reject the signature",
    fix: SIGN_LAST,
    cause: CAUSE,
  };
}

export function changedManifest(file: SignatureFile, change: ManifestChange, more: number): Problem {
  const [what, exception] = describeChange(change);
  return {
    entry: file.entry,
    subject: "manifest",
    message: `the manifest is not the one that ${file.entry.name} signs: ${what}${more > 0 ? `, and ${plural(more, "other section differs", "other sections differ")}` : ""}`,
    ...refusal(file, exception),
    fix: `if the signature came with a library that was shaded in, exclude META-INF/*.SF, *.RSA, *.DSA and *.EC; else ${SIGN_LAST}`,
  };
}

function describeChange(change: ManifestChange): [what: string, exception: string] {
  switch (change.kind) {
    case "main":
      return [
        "its main attributes were changed",
        "Invalid signature file digest for Manifest main attributes",
      ];
    case "removed":
      return [`its section for ${change.name} is gone`, "no manifest section for signature file entry"];
    case "section":
      return [
        `its section for ${change.name} was changed`,
        `invalid ${change.algorithm} signature file digest`,
      ];
  }
}

export function changedEntries(changes: readonly EntryChange[]): Problem[] {
  const problems = changes.slice(0, MOST_SINGLE_CHANGES).map(changedEntry);
  if (problems[0] === undefined || problems.length === changes.length) return problems;
  const entries = changes.map(({ entry }) => entry);
  const [first] = changes as [EntryChange];
  return [
    {
      ...changedEntry({ ...first, javas: united(changes.flatMap(({ javas }) => javas)) }),
      message: `${plural(entries.length, "entry", "entries")} no longer match their signed digests: ${namesOf(entries)}`,
    },
  ];
}

function changedEntry({ entry, algorithm, javas }: EntryChange): Problem {
  const enforced = javas.length > 0;
  const exception = algorithm === undefined ? "digest missing" : `${algorithm} digest error`;
  return {
    entry,
    subject: "digest",
    severity: enforced ? "error" : "warning",
    message:
      algorithm === undefined
        ? `${entry.name} is signed, but its section of the manifest gives no digest`
        : `${entry.name} was changed after signing: it does not match its ${algorithm} digest in the manifest`,
    consequence: enforced
      ? `${onJavas(javas)}a JVM throws SecurityException (${exception}) when it ${entry.isClass ? "loads this class" : "reads this entry"}`
      : NOT_ENFORCED,
    fix: `${SIGN_LAST}; if you did not change the entry, do not trust this copy of the jar`,
    ...(enforced && { javas, throws: "SecurityException" }),
    cause: CAUSE,
  };
}

export function mixedSigners({ lacking, signed, spans }: MixedPackage): Problem {
  const [entry] = lacking;
  const name = packageOf(entry.path).replaceAll("/", ".");
  const from = spans[0]?.from ?? BASE_RELEASE;
  return {
    entry,
    release: from > BASE_RELEASE && signed.release !== undefined ? from : undefined,
    subject: "signers",
    message: `${namesOf(lacking)} ${lacking.length === 1 ? "lacks" : "lack"} a signature that ${signed.name} has, though they share ${name === "" ? "the unnamed package" : `the package ${name}`}`,
    consequence: `on ${spellSpans(...spans)}, the class path's loader throws SecurityException (signer information does not match) for whichever is loaded second`,
    javas: spans,
    throws: "SecurityException",
    fix: SIGN_LAST,
    cause: CAUSE,
  };
}

export function addedEntries(entries: readonly [Entry, ...Entry[]]): Problem {
  return {
    entry: entries[0],
    subject: "added",
    severity: "warning",
    message: `the jar is signed, but no signature covers ${namesOf(entries)}`,
    consequence: "a JVM loads such entries as unsigned, and jarsigner -verify -strict rejects the jar",
    fix: SIGN_LAST,
    cause: CAUSE,
  };
}

export function removedEntries(manifest: Entry | undefined, names: readonly string[]): Problem {
  return {
    entry: manifest,
    subject: "removed",
    severity: "warning",
    message: `the jar lacks ${listed(names)}, which it held when it was signed`,
    consequence: "a JVM does not notice, so the jar passes as signed although it is incomplete",
    fix: `put back what was removed, or ${SIGN_LAST}`,
    cause: CAUSE,
  };
}
