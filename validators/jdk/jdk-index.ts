import { decodeUtf8, u4 } from "../bytes.js";
import { cached } from "../collections.js";
import { type ClassModel, packageOf } from "../classfile/class-model.js";
import type { Directory } from "./index-format.js";
import { IndexedClass } from "./indexed-class.js";
import type { Found } from "../model/class-source.js";
import type { JdkApi } from "../model/jdk-api.js";

/** Reads the index file. Only the blocks that hold a wanted class are inflated. */
export class JdkIndex implements JdkApi {
  readonly oldest: number;
  readonly newest: number;
  private readonly directory: Directory;
  private readonly packages: ReadonlySet<string>;
  private readonly deflated: Uint8Array;
  private readonly blocks = new Map<number, string>();
  private readonly classes = new Map<number, Map<string, ClassModel | undefined>>();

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

  find(name: string, release: number): Found {
    return { model: this.classAt(name, release), entry: undefined, from: release, until: release + 1 };
  }

  classAt(name: string, release: number): ClassModel | undefined {
    if (release < this.oldest || release > this.newest || !this.packages.has(packageOf(name)))
      return undefined;
    const classes = cached(this.classes, release, () => new Map<string, ClassModel | undefined>());
    return cached(classes, name, () =>
      IndexedClass.read(name, this.factsOf(name), 1 << (release - this.oldest)),
    );
  }

  /** The rest of the class's line. */
  private factsOf(name: string): string {
    // A name from a jar may hold any character, also those that give a block its structure.
    if (/[\t\n]/.test(name)) return "";
    const block = this.blockOf(name);
    const start = block.indexOf(`\n${name}\t`);
    return start < 0 ? "" : block.slice(start + name.length + 1, block.indexOf("\n", start + 1));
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
