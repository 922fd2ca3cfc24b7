import { decodeUtf8 } from "../bytes.js";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const FOLD = /(?:\r\n?|\n) /g;
/** A JVM reads a line, with its line end, into a buffer of this size. */
const LINE_BUFFER = 512;
/** It fills that from blocks of this size, and at the end of a block it looks ahead for the LF of a CRLF. */
const BLOCK = 8192;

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

/** Reads a manifest line by line, and stops at the first fault. */
export class SectionReader {
  fault: ManifestFault | undefined;
  unterminated: string | undefined;
  /** It has met a line end that Java 8 to 10 read in another way. */
  dependsOnJava = false;
  private at = 0;
  /** Where the LF lies of the last CRLF that did not fit into the buffer with its line. */
  private strayLineFeed = -1;
  private line = 0;

  /** The whole text, if it has one character for each byte. Slicing it is far quicker than decoding each line. */
  readonly ascii: string | undefined;
  private lastName = "Name";

  /** With `onlyLineFeeds` it reads as Java 8 to 10 do, for which a CR alone ends no line. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly onlyLineFeeds = false,
  ) {
    const text = decodeUtf8(bytes);
    this.ascii = text.length === bytes.length && !text.includes("\uFFFD") ? text : undefined;
  }

  readNamedSections(): ManifestSection[] {
    const sections: ManifestSection[] = [];
    while (this.hasMore()) {
      const section = this.readSection(true);
      if (section.headers.length > 0) sections.push(section);
    }
    return sections;
  }

  private hasMore(): boolean {
    return this.at < this.bytes.length && this.fault === undefined;
  }

  readSection(named: boolean): ManifestSection {
    const start = this.at;
    const headers: [string, string][] = [];
    while (this.hasMore()) {
      const headerStart = this.at;
      const end = this.readLine(headerStart);
      if (end === undefined || end === headerStart) break;
      const { line } = this;
      const name = this.headerName(this.text(headerStart, end), named && headers.length === 0, headerStart);
      if (name === undefined) break;
      const value = this.readValue(headerStart + name.length + 2, end, headerStart);
      // A JVM judges the name only once it has the whole header.
      if (value !== undefined && this.isLegal(name, line)) headers.push([name, value]);
    }
    return { headers, start, end: this.at };
  }

  private text(start: number, end: number): string {
    return this.ascii?.slice(start, end) ?? decodeUtf8(this.bytes.subarray(start, end));
  }

  private readValue(start: number, firstEnd: number, headerStart: number): string | undefined {
    let end: number | undefined = firstEnd;
    while (this.bytes[this.at] === SPACE)
      if ((end = this.readLine(headerStart)) === undefined) return undefined;
    if (end === firstEnd) return this.text(start, end);
    return (
      this.ascii?.slice(start, end).replace(FOLD, "") ?? decodeUtf8(unfolded(this.bytes.subarray(start, end)))
    );
  }

  /** Moves past a line, and gives where its text ends. */
  private readLine(headerStart: number): number | undefined {
    const { bytes, at: start } = this;
    const end = lineEnd(
      bytes,
      start,
      Math.min(bytes.length, start + LINE_BUFFER),
      this.onlyLineFeeds ? LF : CR,
    );
    if (start !== this.strayLineFeed) this.line++;
    if (end - start === LINE_BUFFER) return this.failOnLength(start);
    if (end === bytes.length) {
      this.unterminated = this.text(headerStart, end);
      this.at = end;
      return undefined;
    }
    this.at = end + 1;
    if (bytes[end] === LF) return this.onlyLineFeeds && end > start && bytes[end - 1] === CR ? end - 1 : end;
    const isFull = this.at - start === LINE_BUFFER;
    if (isFull || bytes[this.at] !== LF) this.dependsOnJava = true;
    if (bytes[this.at] === LF) {
      if (isFull && this.at % BLOCK !== 0) this.strayLineFeed = this.at;
      else this.at++;
    }
    return end;
  }

  private failOnLength(start: number): undefined {
    const firstCr = this.bytes.subarray(start, start + LINE_BUFFER).indexOf(CR);
    if (firstCr < 0) return this.fail("is longer than 511 bytes", "line too long");
    const isLone = this.bytes[start + firstCr + 1] !== LF;
    return this.fail(
      isLone
        ? "ends with a CR alone, and no LF follows within 512 bytes"
        : "has more than 512 bytes with its CRLF",
      "line too long",
    );
  }

  private headerName(line: string, opensSection: boolean, start: number): string | undefined {
    const colon = line.indexOf(":");
    // A signed jar repeats two names thousands of times.
    const usual = opensSection ? "Name" : this.lastName;
    if (colon === usual.length && line[colon + 1] === " " && line.startsWith(usual)) return usual;
    const name = line.slice(0, Math.max(colon, 0));
    if (opensSection && (name.toLowerCase() !== "name" || line[colon + 1] !== " ")) {
      if (start === this.strayLineFeed + 1) {
        const problem = "has more than 512 bytes with its CRLF, so its LF counts as a blank line";
        return this.fail(problem, "invalid manifest format", this.line - 1);
      }
      return this.fail('follows a blank line but does not start with "Name: "', "invalid manifest format");
    }
    if (line[0] === " ")
      return this.fail("starts with a space but continues no header", "misplaced continuation line");
    if (colon < 0) return this.fail("has no colon", "invalid header field");
    if (line[colon + 1] !== " ") return this.fail("has no space after its colon", "invalid header field");
    return name;
  }

  private isLegal(name: string, line: number): boolean {
    if (name === this.lastName || /^[\w-]{1,70}$/.test(name)) {
      if (name !== "Name") this.lastName = name;
      return true;
    }
    const problem = name.startsWith("\uFEFF")
      ? "starts with a byte order mark"
      : `has the header name "${name}", which is not 1 to 70 letters, digits, - or _`;
    this.fail(problem, "invalid header field name", line);
    return false;
  }

  private fail(problem: string, exception: string, line = this.line): undefined {
    this.fault = { line, problem, exception };
    return undefined;
  }
}

function lineEnd(bytes: Uint8Array, start: number, limit: number, otherEnd: number): number {
  let end = start;
  while (end < limit && bytes[end] !== LF && bytes[end] !== otherEnd) end++;
  return end;
}

/** Folded lines are joined as bytes, so a fold may lie inside a UTF-8 character. */
function unfolded(bytes: Uint8Array): Uint8Array {
  const endsLine = (at: number): boolean => bytes[at] === LF || bytes[at] === CR;
  return bytes.filter((_, at) => !endsLine(at) && !endsLine(at - 1));
}
