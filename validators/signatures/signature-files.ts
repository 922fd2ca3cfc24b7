import { groupBy } from "../collections.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, oldestRelease } from "../model/jar.js";
import type { Span } from "../model/releases.js";

const SIGNATURE_PART = /^META-INF\/.*\.(SF|RSA|DSA|EC)$/is;
const RELATED = /^META-INF\/(MANIFEST\.MF|SIG-[^/]*|[^/]*\.(SF|RSA|DSA|EC))$/is;

/** From this release on, a JVM looks for signatures directly in META-INF only, as the JAR specification says. */
export const NESTED_IGNORED_FROM = 21;

/** The files of one base name, which a JVM matches in any letter case. One of the two may be lacking. */
export interface SignatureFiles {
  readonly file: Entry | undefined;
  readonly blocks: readonly Entry[];
  /** In a subdirectory of META-INF. */
  readonly nested: boolean;
}

/** A signature file, with the block that signs it. */
export interface SignatureFile {
  /** The `.SF` entry, or the block if that carries the signature file in itself. */
  readonly entry: Entry;
  readonly bytes: Uint8Array;
  readonly block: Entry;
  readonly nested: boolean;
  /** The Javas that look for it where it lies, and know its algorithm. */
  readonly javas: Span;
}

export function findSignatureFiles(jar: JarModel): SignatureFiles[] {
  const parts = jar.files.filter(({ name, isClass }) => !isClass && SIGNATURE_PART.test(name));
  const isBlock = ({ name }: Entry): boolean => !/\.SF$/i.test(name);
  const byBaseName = groupBy(parts, ({ name }) => name.slice(0, name.lastIndexOf(".")).toUpperCase());
  return Array.from(byBaseName, ([baseName, entries]) => ({
    file: entries.findLast((entry) => !isBlock(entry)),
    blocks: entries.filter(isBlock),
    nested: baseName.split("/").length > 2,
  })).filter(({ nested }) => !nested || jar.derived(oldestRelease) < NESTED_IGNORED_FROM);
}

/** A signer leaves these out (JAR specification, "Signed JAR File"). */
export function isSignatureRelated(name: string): boolean {
  return RELATED.test(name);
}
