import { decodeUtf8, u4 } from "../bytes.js";
import { cached } from "../collections.js";
import { type ClassShape, type Member, memberOf, packageOf, signatureOf } from "../model/class-shape.js";
import { type Directory, HEADER, RADIX } from "./index-format.js";
import type { JdkApi } from "./jdk-api.js";

/** Reads the index file. Only the blocks that hold a wanted class are inflated. */
export class JdkIndex implements JdkApi {
  readonly oldest: number;
  readonly newest: number;
  private readonly directory: Directory;
  private readonly packages: ReadonlySet<string>;
  private readonly deflated: Uint8Array;
  private readonly blocks = new Map<number, string>();
  private readonly shapes = new Map<number, Map<string, ClassShape | undefined>>();

  constructor(
    bytes: Uint8Array,
    private readonly inflate: (deflated: Uint8Array) => Uint8Array,
  ) {
    const end = 4 + u4(bytes, 0);
    this.directory = JSON.parse(decodeUtf8(bytes.subarray(4, end))) as Directory;
    this.deflated = bytes.subarray(end);
    this.oldest = this.directory.oldest;
    this.newest = this.directory.newest;
    this.packages = new Set(this.directory.packages);
  }

  find(name: string, release: number): ClassShape | undefined {
    if (release < this.oldest || release > this.newest || !this.packages.has(packageOf(name)))
      return undefined;
    const shapes = cached(this.shapes, release, () => new Map<string, ClassShape | undefined>());
    return cached(shapes, name, () => shapeOf(name, this.factsOf(name), 1 << (release - this.oldest)));
  }

  private factsOf(name: string): string[] {
    // A name from a jar may hold any character, also those that give a block its structure.
    if (/[\t\n]/.test(name)) return [];
    const block = this.blockOf(name);
    const start = block.indexOf(`\n${name}\t`);
    return start < 0 ? [] : block.slice(start + name.length + 2, block.indexOf("\n", start + 1)).split("\t");
  }

  private blockOf(name: string): string {
    const { firstNames, offsets } = this.directory;
    let index = 0;
    for (let end = firstNames.length; end - index > 1;) {
      const middle = (index + end) >>> 1;
      if ((firstNames[middle] as string) <= name) index = middle;
      else end = middle;
    }
    return cached(this.blocks, index, () =>
      decodeUtf8(this.inflate(this.deflated.subarray(offsets[index], offsets[index + 1]))),
    );
  }
}

function shapeOf(name: string, facts: readonly string[], releaseBit: number): ClassShape | undefined {
  // parseInt stops at the space after the fact's first word.
  const holds = (fact: string): boolean => (parseInt(fact, RADIX) & releaseBit) !== 0;
  const [, flags = "", kind, superName, ...interfaces] = facts.find(holds)?.split(" ") ?? [];
  if (kind !== HEADER) return undefined;
  let members: Map<string, Member> | undefined;
  return {
    name,
    flags: parseInt(flags, RADIX),
    superName: superName === "" ? undefined : superName,
    interfaces,
    // Most classes are asked only for their place in the hierarchy.
    get members() {
      return (members ??= readMembers(facts.filter(holds).slice(1)));
    },
  };
}

function readMembers(facts: readonly string[]): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const fact of facts) {
    const words = fact.split(" ") as [string, string, string, string];
    const member = memberOf(signatureOf(words[2], words[3]), parseInt(words[1], RADIX));
    members.set(member.key, member);
  }
  return members;
}
