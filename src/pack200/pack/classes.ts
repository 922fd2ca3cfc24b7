// Takes class files apart into the bands of a segment (JSR 200, 5.8).
import * as Access from "../../../validators/classfile/access.js";
import {
  byContext,
  CLASS_VERSION,
  CODE,
  CONTEXTS,
  firstOverflowIndex,
  HANDLER_LAYOUT,
  INNER_CLASSES,
  SOURCE_FILE,
} from "../format/attributes.js";
import { CLASS_BANDS, CODE_BANDS, DEFINITION_BANDS, openBands } from "../format/bands.js";
import { type BciNumbering, toCodeHeader } from "../format/code.js";
import { argumentSlots, type Constant } from "../format/constants.js";
import type { Counts, Release } from "../format/header.js";
import type { InnerClass } from "../format/inner-classes.js";
import type { Owners } from "../format/instructions.js";
import { usualSourceFile } from "../format/names.js";
import { type Attribute, AttributeBands, openAttribute } from "./attribute-bands.js";
import { OutputBand } from "./band.js";
import { Bytecode } from "./bytecode.js";
import { ClassInput } from "./class-input.js";
import { finishInnerClasses, type Nesting, readInnerClasses } from "./inner-classes.js";
import { LayoutReader } from "./layout-reader.js";
import type { Pools } from "./pools.js";
import type { PackSettings } from "./settings.js";
import { isStripped, requireStripping } from "./unknown-attributes.js";
import { malformed } from "./unpackable.js";

/** The class that is being read. */
interface Source {
  readonly input: ClassInput;
  readonly file: string;
  readonly owners: Owners;
}

export interface FinishedClasses {
  /** All bands between the constant pools and the files. */
  readonly bands: readonly OutputBand[];
  readonly counts: Pick<Counts, "definitions" | "innerClasses" | "classMinor" | "classMajor" | "classes">;
  readonly release: Release;
}

export class Classes {
  private readonly bands = openBands(CLASS_BANDS, OutputBand.open);
  private readonly codeBands = openBands(CODE_BANDS, OutputBand.open);
  private readonly attributes = byContext((context) => new AttributeBands(context));
  private readonly handler = openAttribute({ ...CODE, layout: HANDLER_LAYOUT });
  private readonly bytecode = new Bytecode();
  private readonly nestings: Nesting[] = [];
  /** The major version of each class in the high half, and its minor version in the low half. */
  private readonly versions: number[] = [];
  private readonly everyBand = [
    ...[this.bands, this.codeBands, this.bytecode.bands].flatMap((bands) => Object.values(bands)),
    ...Object.values(this.attributes).flatMap((attributes) => attributes.everyBand()),
    ...this.handler.layout.bands,
  ];

  constructor(
    private readonly pools: Pools,
    private readonly settings: PackSettings,
  ) {}

  /** Gives the name of the class. If it throws, the bands are as they were before. */
  add(file: string, bytes: Uint8Array): string {
    const lengths = this.everyBand.map(({ values }) => values.length);
    try {
      return this.readClass(new ClassInput(bytes, this.pools, newestJava(file)), file);
    } catch (error) {
      this.everyBand.forEach(({ values }, at) => (values.length = lengths[at] ?? 0));
      throw error;
    }
  }

  finish(): FinishedClasses {
    const { attributes, bytecode } = this;
    const usual = mostFrequent(this.versions) ?? 0;
    for (const [position, version] of this.versions.entries()) {
      if (version === usual) continue;
      const [minors, majors] = attributes.class.addLater(position, CLASS_VERSION);
      minors?.add(version & 0xffff);
      majors?.add(version >>> 16);
    }
    const definitions = this.definitionBands();
    const innerClasses = finishInnerClasses(this.nestings, attributes.class);
    const { method_descr, ...untilFields } = this.bands;
    const used = Object.values(attributes).flatMap((each) => each.used());
    return {
      bands: [
        ...definitions,
        ...innerClasses,
        ...Object.values(untilFields),
        ...attributes.field.finish(),
        method_descr,
        ...attributes.method.finish(),
        ...attributes.class.finish(),
        ...Object.values(this.codeBands),
        ...this.handler.layout.bands,
        ...attributes.code.finish(),
        ...Object.values(bytecode.bands),
      ],
      counts: {
        definitions: definitions[0]?.values.length ?? 0,
        innerClasses: innerClasses[0]?.values.length ?? 0,
        classMinor: usual & 0xffff,
        classMajor: usual >>> 16,
        classes: this.versions.length,
      },
      release: Math.max(bytecode.release, ...used.map(({ definition }) => definition.since ?? 5)) as Release,
    };
  }

  private definitionBands(): OutputBand[] {
    const bands = openBands(DEFINITION_BANDS, OutputBand.open);
    for (const [number, context] of CONTEXTS.entries()) {
      for (const { index, name, layout } of this.attributes[context].definitions()) {
        const bit = index < firstOverflowIndex(false) ? index + 1 : 0;
        bands.attr_definition_headers.add((bit << 2) | number);
        bands.attr_definition_name.add(this.pools.utf8(name));
        bands.attr_definition_layout.add(this.pools.utf8(layout));
      }
    }
    return Object.values(bands);
  }

  private readClass(input: ClassInput, file: string): string {
    const { bands } = this;
    const access = input.integer(2);
    const self = input.next("Class");
    const source = { input, file, owners: { this: self, super: input.nextOrNull("Class") } };
    if (source.owners.super === self) throw malformed("its superclass");
    bands.class_this.add(self);
    bands.class_super.add(source.owners.super ?? self);
    readList(input, bands.class_interface_count, () => bands.class_interface.add(input.next("Class")));
    readList(input, bands.class_field_count, () => this.readMember(source, "field"));
    readList(input, bands.class_method_count, () => this.readMember(source, "method"));

    let recordsAt: number | undefined;
    this.readAttributes(source, this.attributes.class, access, (attribute) => {
      if (attribute.definition === SOURCE_FILE) return this.readSourceFile(source, attribute);
      if (attribute.definition !== INNER_CLASSES) return new LayoutReader(input, attribute).read();
      recordsAt = input.at;
      input.at += 2 + 8 * input.peek(2);
    });
    if (!input.isAtEnd) throw malformed("its end");

    // The records are read last, because the classes that only they mention do not make a record relevant.
    const mentioned = [...input.classes];
    let records: InnerClass[] = [];
    if (recordsAt !== undefined) {
      input.at = recordsAt;
      records = readInnerClasses(input);
    }
    this.nestings.push({ self, mentioned, records });
    this.versions.push((input.major << 16) | input.minor);
    return self.text;
  }

  private readSourceFile({ input, owners }: Source, { layout }: Attribute): void {
    const name = input.next("Utf8");
    layout.bands[0]?.add(name.text === usualSourceFile(owners.this.text) ? null : name);
  }

  private readMember(source: Source, context: "field" | "method"): void {
    const { input } = source;
    const access = input.integer(2);
    const member = this.pools.tuple("Descr", [input.next("Utf8"), input.next("Signature")]);
    this.bands[`${context}_descr`].add(member);
    this.readAttributes(source, this.attributes[context], access, (attribute) => {
      if (attribute.definition === CODE) this.readCode(source, member, access);
      else new LayoutReader(input, attribute, member).read();
    });
  }

  private readCode(source: Source, method: Constant, access: number): void {
    const { input } = source;
    const { codeBands } = this;
    const stack = input.integer(2);
    const locals = input.integer(2) - argumentSlots(method) - (access & Access.STATIC ? 0 : 1);
    if (locals < 0 || !method.second.text.startsWith("(")) throw malformed(`the method ${method.first.text}`);
    const numbering: BciNumbering = this.bytecode.read(input, input.end(), source.owners);
    const read = (attribute: Attribute): void => new LayoutReader(input, attribute, method, numbering).read();
    const handlers = input.integer(2);
    for (let left = handlers; left > 0; left--) read(this.handler);
    const header = toCodeHeader({ stack, locals, handlers });
    codeBands.code_headers.add(header);
    if (header === 0) {
      codeBands.code_max_stack.add(stack);
      codeBands.code_max_na_locals.add(locals);
      codeBands.code_handler_count.add(handlers);
    }
    this.readAttributes(source, this.attributes.code, 0, read);
  }

  /** `read` is given each attribute that has a layout, and must read all of it. */
  private readAttributes(
    { input, file }: Source,
    bands: AttributeBands,
    access: number,
    read: (attribute: Attribute) => void,
  ): void {
    let flags = 0;
    const empty: string[] = [];
    for (let left = input.integer(2); left > 0; left--) {
      const name = input.text(input.integer(2));
      const end = input.end();
      const attribute = name === CLASS_VERSION.name ? undefined : bands.find(name);
      // The unpacker makes BootstrapMethods anew, from the constants that the code uses.
      if (isStripped(name, this.settings) || (name === "BootstrapMethods" && bands.context === "class")) {
        input.at = end;
      } else if (attribute !== undefined) {
        const bit = 1 << attribute.definition.index;
        read(attribute);
        if (flags & bit || input.at !== end) throw malformed(`the attribute ${name}`);
        flags |= bit;
      } else if (input.at === end) {
        empty.push(name);
      } else {
        requireStripping(name, file, this.settings);
        input.at = end;
      }
    }
    // Whether a class needs records of its own is known only when all classes are read.
    if (bands.context === "class") flags &= ~(1 << INNER_CLASSES.index);
    bands.add(access | flags, empty);
  }
}

/**
 * As with the packer of JDK 11, the layers for Java 9 and later pass through. So do classes for Java 12 and later,
 * which can have parts that a JVM needs and that this packer does not know.
 */
function newestJava(file: string): number {
  return file.startsWith("META-INF/versions/") ? 8 : 11;
}

function readList(input: ClassInput, counts: OutputBand, readItem: () => void): void {
  const count = input.integer(2);
  counts.add(count);
  for (let left = count; left > 0; left--) readItem();
}

function mostFrequent(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
