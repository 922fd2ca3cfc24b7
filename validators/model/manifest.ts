import { decodeUtf8 } from "../bytes.js";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const COLON = 0x3a;
/** A JVM reads a line, with its line end, into a buffer of this size. */
const LINE_BUFFER = 512;

export interface ManifestSection {
  /** Headers in the order and the letter case in which they were written. */
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** The section's bytes, with the blank line that ends it. */
  readonly start: number;
  readonly end: number;
}

export interface ManifestFault {
  readonly line: number;
  readonly problem: string;
  /** The message of the JVM's IOException. */
  readonly exception: string;
}

/** A manifest or a signature file, read as a JVM reads it (JAR specification, "Name-Value pairs and Sections"). */
export interface Manifest {
  readonly bytes: Uint8Array;
  readonly main: ManifestSection;
  /** The per-entry sections. Each starts with its `Name` header. */
  readonly sections: readonly ManifestSection[];
  /** Where a JVM gives up. The sections hold what came before. */
  readonly fault?: ManifestFault;
  /** A last header that a JVM drops because no line end follows it. */
  readonly unterminated?: string;
}

/** Header names ignore letter case, and the last of several wins. */
export function headerValue(section: ManifestSection, name: string): string | undefined {
  const wanted = name.toLowerCase();
  return section.headers.findLast(([key]) => key.length === name.length && key.toLowerCase() === wanted)?.[1];
}

export function parseManifest(bytes: Uint8Array): Manifest {
  const reader = new SectionReader(bytes);
  const main = reader.readSection(false);
  const sections: ManifestSection[] = [];
  while (reader.hasMore()) {
    const section = reader.readSection(true);
    if (section.headers.length > 0) sections.push(section);
  }
  return { bytes, main, sections, fault: reader.fault, unterminated: reader.unterminated };
}

class SectionReader {
  fault: ManifestFault | undefined;
  unterminated: string | undefined;
  private at = 0;
  private line = 0;

  constructor(private readonly bytes: Uint8Array) {}

  hasMore(): boolean {
    return this.at < this.bytes.length && this.fault === undefined;
  }

  readSection(named: boolean): ManifestSection {
    const start = this.at;
    const headers: [string, string][] = [];
    while (this.hasMore()) {
      const headerStart = this.at;
      const first = this.readLine(headerStart);
      if (first === undefined || first.length === 0) break;
      const name = this.headerName(first, named && headers.length === 0);
      if (name === undefined) break;
      const value = this.readValue(first.subarray(name.length + 2), headerStart);
      if (value !== undefined) headers.push([name, value]);
    }
    return { headers, start, end: this.at };
  }

  /** Folded lines are joined as bytes, so a fold may lie inside a UTF-8 character. */
  private readValue(first: Uint8Array, headerStart: number): string | undefined {
    if (this.bytes[this.at] !== SPACE) return decodeUtf8(first);
    const joined = [...first];
    while (this.bytes[this.at] === SPACE) {
      const next = this.readLine(headerStart);
      if (next === undefined) return undefined;
      joined.push(...next.subarray(1));
    }
    return decodeUtf8(Uint8Array.from(joined));
  }

  private readLine(headerStart: number): Uint8Array | undefined {
    const { bytes, at: start } = this;
    const limit = Math.min(bytes.length, start + LINE_BUFFER);
    let end = start;
    while (end < limit && bytes[end] !== LF && bytes[end] !== CR) end++;
    this.line++;
    if (end - start === LINE_BUFFER) return this.fail("is longer than 511 bytes", "line too long");
    if (end === bytes.length) {
      this.unterminated = decodeUtf8(bytes.subarray(headerStart));
      this.at = end;
      return undefined;
    }
    this.at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    return bytes.subarray(start, end);
  }

  private headerName(line: Uint8Array, opensSection: boolean): string | undefined {
    const colon = line.indexOf(COLON);
    const name = decodeUtf8(line.subarray(0, Math.max(colon, 0)));
    if (opensSection && (name.toLowerCase() !== "name" || line[colon + 1] !== SPACE)) {
      return this.fail('follows a blank line but does not start with "Name: "', "invalid manifest format");
    }
    if (line[0] === SPACE)
      return this.fail("starts with a space but continues no header", "misplaced continuation line");
    if (colon < 0) return this.fail("has no colon", "invalid header field");
    if (line[colon + 1] !== SPACE) return this.fail("has no space after its colon", "invalid header field");
    if (name.startsWith("\uFEFF"))
      return this.fail("starts with a byte order mark", "invalid header field name");
    if (!/^[\w-]{1,70}$/.test(name)) {
      return this.fail(
        `has the header name "${name}", which is not 1 to 70 letters, digits, - or _`,
        "invalid header field name",
      );
    }
    return name;
  }

  private fail(problem: string, exception: string): undefined {
    this.fault = { line: this.line, problem, exception };
    return undefined;
  }
}
