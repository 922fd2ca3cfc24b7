import { grouped } from "../../../validators/wording.js";
import { type ArchiveWriter, type NewMember, padding } from "../new-member.js";

const MAGIC = Buffer.from("!<arch>\n");
const NEWLINE = 0x0a;
const NAME_FIELD = 16;
/** The size has ten decimal digits. */
const LARGEST = 9_999_999_999;

/** Writes GNU's form, where a slash ends each name and long names stand in a table. */
export const GNU_AR: ArchiveWriter = {
  holdsTree: false,
  obstacle({ name, size }) {
    if (name.includes("\n")) return "GNU ar cannot hold a name with a line break";
    // Readers take a backslash in the table for a separator of Windows.
    return name.includes("\\") ? "GNU ar cannot hold a name with a backslash" : tooLarge(size);
  },

  *pieces(members, contentOf) {
    const offsets = new Map<string, number>();
    const lines: Buffer[] = [];
    let tableSize = 0;
    for (const { name } of members) {
      const line = Buffer.from(`${name}/\n`);
      if (Buffer.byteLength(name) < NAME_FIELD) continue;
      offsets.set(name, tableSize);
      lines.push(line);
      tableSize += line.length;
    }
    yield MAGIC;
    if (tableSize > 0) yield* entry("//", undefined, tableSize, lines);
    for (const member of members) {
      const offset = offsets.get(member.name);
      yield* entry(
        offset === undefined ? `${member.name}/` : `/${offset}`,
        member,
        member.size,
        contentOf(member),
      );
    }
  },
};

/** Writes the form of BSD and macOS, where a long name stands in front of the content. */
export const BSD_AR: ArchiveWriter = {
  holdsTree: false,
  obstacle: ({ name, size }) =>
    name.startsWith("__.SYMDEF")
      ? "BSD ar keeps this name for its table of symbols"
      : tooLarge(size + nameInFront(name).length),

  *pieces(members, contentOf) {
    yield MAGIC;
    for (const member of members) {
      const name = nameInFront(member.name);
      const field = name.length === 0 ? member.name : `#1/${name.length}`;
      yield* entry(field, member, name.length + member.size, [name], contentOf(member));
    }
  },
};

/** Blanks fill the field, so a name with one cannot stand there. */
function nameInFront(name: string): Buffer {
  return Buffer.from(Buffer.byteLength(name) < NAME_FIELD && !/\s/.test(name) ? "" : name);
}

function tooLarge(size: number): string | undefined {
  return size > LARGEST ? `ar cannot hold more than ${grouped(LARGEST)} bytes in a member` : undefined;
}

/** The table of names has no time, owner or mode. */
function* entry(
  field: string,
  member: NewMember | undefined,
  size: number,
  ...contents: Iterable<Uint8Array>[]
): Generator<Uint8Array> {
  const header = Buffer.alloc(60, " ");
  header.write(field);
  if (member !== undefined)
    header.write(`${String(member.time).padEnd(12)}0     0     ${member.mode.toString(8)}`, NAME_FIELD);
  header.write(`${String(size).padEnd(10)}\`\n`, 48);
  yield header;
  for (const content of contents) yield* content;
  yield padding(size, 2, NEWLINE);
}
