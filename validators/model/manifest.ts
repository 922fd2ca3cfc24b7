import { type ManifestFault, type ManifestSection, SectionReader } from "./section-reader.js";

/** The steps of work that `charge` counts for each byte of a manifest. Short lines cost the most to read. */
export const MANIFEST_COST = 24;
/** A JVM reads no larger manifest: this is the default of the system property jdk.jar.maxSignatureFileSize. */
export const LARGEST_MANIFEST = 16_000_000;
export const CRLF = "\r\n";

/** A manifest or a signature file, read as a JVM reads it (JAR specification, "Name-Value pairs and Sections"). */
export class Manifest {
  readonly main: ManifestSection;
  /** Where a JVM from Java 11 on gives up. The sections hold what came before. */
  readonly fault: ManifestFault | undefined;
  /** A last header that a JVM drops because no line end follows it. */
  readonly unterminated: string | undefined;
  /** The text of the per-entry sections, if it is plain: see `isPlain`. */
  private readonly plain: string | undefined;
  private readonly reader: SectionReader;
  private read: ManifestSection[] | undefined;

  constructor(readonly bytes: Uint8Array) {
    const reader = (this.reader = new SectionReader(bytes));
    this.main = reader.readSection(false);
    const rest = reader.fault === undefined ? reader.ascii?.slice(this.main.end) : undefined;
    if (rest !== undefined && isPlain(rest)) this.plain = rest;
    else this.read = reader.readNamedSections();
    this.fault = reader.fault;
    this.unterminated = reader.unterminated;
  }

  /** The value of a header of the main section. */
  header(name: string): string | undefined {
    return headerValue(this.main, name);
  }

  /** What Java 8 to 10 read, if that can differ: for them a CR alone ends no line. */
  readWithLineFeeds(): Pick<Manifest, "main" | "fault"> | undefined {
    if (!this.reader.dependsOnJava) return undefined;
    const reader = new SectionReader(this.bytes, true);
    const main = reader.readSection(false);
    reader.readNamedSections();
    return { main, fault: reader.fault };
  }

  /** The per-entry sections. Each starts with its `Name` header. */
  get sections(): readonly ManifestSection[] {
    return (this.read ??= this.reader.readNamedSections());
  }

  /** For each name, the other headers of all its sections: unfolded, and each on a line that ends in CRLF. */
  headersByName(): Map<string, string> {
    const byName = new Map<string, string>();
    this.forEachSection((name, headers) => byName.set(name, (byName.get(name) ?? "") + headers));
    return byName;
  }

  /** Whether its sections have just these names, in this order. */
  hasSectionNames(names: readonly string[]): boolean {
    let count = 0;
    let agree = true;
    this.forEachSection((name) => (agree &&= name === names[count++]));
    return agree && count === names.length;
  }

  private forEachSection(visit: (name: string, headers: string) => void): void {
    const text =
      this.plain?.replace(/\r\n /g, "") ??
      this.sections.map(({ headers }) => linesOf(headers) + CRLF).join("");
    for (let at = 0; at < text.length; at += CRLF.length) {
      const nameEnd = text.indexOf("\r", at);
      if (nameEnd === at) continue;
      const blank = text.indexOf("\n\r", nameEnd);
      const end = blank < 0 ? text.length : blank + 1;
      visit(text.slice(at + "Name: ".length, nameEnd), text.slice(nameEnd + CRLF.length, end));
      at = end;
    }
  }
}

export function linesOf(headers: ManifestSection["headers"]): string {
  return headers.map(([name, value]) => `${name}: ${value}${CRLF}`).join("");
}

/** Header names ignore letter case, and the last of several wins. */
export function headerValue(section: ManifestSection, name: string): string | undefined {
  const wanted = name.toLowerCase();
  return section.headers.findLast(([key]) => key.length === name.length && key.toLowerCase() === wanted)?.[1];
}

/** A lone CR or LF; or a line that is neither a header nor a fold, or that follows a blank one and is no name. */
const UNUSUAL = /\r(?!\n)|\n(?:(?<!\r\n)|(?![ \r]|[\w-]{1,70}: |$)|\r\n(?!Name: |\r|$))/;
const LONGEST_PLAIN_LINE = 500;

/**
 * Whether per-entry sections are written as jarsigner writes them, and so have no fault. A signed jar has thousands, for
 * which one search is many times quicker than the reader.
 */
function isPlain(sections: string): boolean {
  for (let at = 0; at < sections.length;) {
    const next = sections.lastIndexOf("\n", at + LONGEST_PLAIN_LINE) + 1;
    if (next <= at) return false;
    at = next;
  }
  return sections === "" || (sections.startsWith("Name: ") && !UNUSUAL.test(sections));
}
