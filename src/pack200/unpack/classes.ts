// Reads the bands of a segment's classes (JSR 200, 5.8), and writes one class file after the other from them.
import * as Access from "../../../validators/classfile/access.js";
import { CLASS_VERSION, CODE, HANDLER_LAYOUT, INNER_CLASSES, SOURCE_FILE } from "../format/attributes.js";
import { type Bands, CLASS_BANDS, CODE_BANDS, openBands } from "../format/bands.js";
import { fromCodeHeader, NO_CODE } from "../format/code.js";
import { argumentSlots, type Constant } from "../format/constants.js";
import { damaged } from "../format/faults.js";
import { OPTION } from "../format/header.js";
import type { InnerClass, InnerClassTable } from "../format/inner-classes.js";
import type { Owners } from "../format/instructions.js";
import { type Layout, parseLayout } from "../format/layouts.js";
import { usualSourceFile } from "../format/names.js";
import { type Attribute, AttributeBands, readDefinitions } from "./attribute-bands.js";
import { Bytecode } from "./bytecode.js";
import { ClassOutput } from "./class-output.js";
import { readInnerClassTable, readOwnInnerClasses } from "./inner-classes.js";
import type { InputBand, SegmentInput } from "./input.js";
import { type Holder, LayoutWriter } from "./layout-writer.js";
import { SIZE } from "./meter.js";

export class Classes {
  private readonly output: ClassOutput;
  private readonly layouts: LayoutWriter;
  private readonly innerClasses: InnerClassTable;
  private readonly bands: Bands<typeof CLASS_BANDS & typeof CODE_BANDS, InputBand>;
  private readonly ofFields: AttributeBands;
  private readonly ofMethods: AttributeBands;
  private readonly ofClasses: AttributeBands;
  private readonly ofCode: AttributeBands;
  private readonly handler: Layout<InputBand>;
  private readonly bytecode: Bytecode;

  /** Reads all bands between the constant pools and the files. */
  constructor(private readonly input: SegmentInput) {
    this.output = new ClassOutput(input.meter, input.pools);
    this.layouts = new LayoutWriter(input, this.output);
    const definitions = readDefinitions(input);
    this.innerClasses = readInnerClassTable(input);

    const { classes } = input.header;
    const bands = (this.bands = openBands({ ...CLASS_BANDS, ...CODE_BANDS }, input.open));
    bands.class_this.read(classes);
    bands.class_super.read(classes);
    bands.class_interface.read(bands.class_interface_count.read(classes).sum());
    const fields = bands.class_field_count.read(classes).sum();
    const methods = bands.class_method_count.read(classes).sum();
    bands.field_descr.read(fields);
    this.ofFields = new AttributeBands(input, "field", definitions.field, fields);
    bands.method_descr.read(methods);
    this.ofMethods = new AttributeBands(input, "method", definitions.method, methods);
    this.ofClasses = new AttributeBands(input, "class", definitions.class, classes);

    const codes = this.ofMethods.usesOf(CODE);
    const longHeaders = bands.code_headers.read(codes).count((header) => header === 0);
    bands.code_max_stack.read(longHeaders);
    bands.code_max_na_locals.read(longHeaders);
    let handlers = bands.code_handler_count.read(longHeaders).sum();
    for (const header of bands.code_headers.values) handlers += fromCodeHeader(header)?.handlers ?? 0;
    this.handler = parseLayout(HANDLER_LAYOUT, "code_handler", input.open);
    for (const band of this.handler.bands) band.read(handlers);
    const flagged = input.has(OPTION.allCodeFlags) ? codes : longHeaders;
    this.ofCode = new AttributeBands(input, "code", definitions.code, flagged);
    this.bytecode = new Bytecode(input, this.output, codes);
  }

  next(): { name: string; bytes: Uint8Array } {
    const { bands, output } = this;
    const { access, attributes } = this.ofClasses.next();
    const self = bands.class_this.constant();
    const parent = bands.class_super.constantOrNull();
    // A class without a superclass is sent as its own.
    const owners = { this: self, super: parent === self ? null : parent };
    output.body.integer(access, 2);
    output.reference(self);
    output.reference(owners.super);
    for (let left = output.count(bands.class_interface_count.next()); left > 0; left--)
      output.reference(bands.class_interface.constant());
    for (let left = output.count(bands.class_field_count.next()); left > 0; left--)
      this.writeMember(bands.field_descr.constant(), this.ofFields, owners);
    for (let left = output.count(bands.class_method_count.next()); left > 0; left--)
      this.writeMember(bands.method_descr.constant(), this.ofMethods, owners);
    const [minor, major] = this.writeClassAttributes(self, attributes);
    return { name: self.text, bytes: output.finish(minor, major) };
  }

  private writeMember(member: Constant, source: AttributeBands, owners: Owners): void {
    const { output } = this;
    const { access, attributes } = source.next();
    this.input.meter.checkClassSize(output.body.length);
    output.body.integer(access, 2);
    output.reference(member.first);
    output.reference(member.second);
    output.count(attributes.length);
    let holder: Holder = { member, numbering: NO_CODE };
    for (const { definition, name, layout } of attributes) {
      const start = this.startAttribute(name);
      if (definition === CODE) holder = this.writeCode(member, access, owners);
      else this.layouts.write(layout, holder);
      output.body.patchLength(start);
    }
  }

  private writeCode(method: Constant, access: number, owners: Owners): Holder {
    const { bands, output, input } = this;
    const { body } = output;
    const header = bands.code_headers.next();
    const { stack, locals, handlers } = fromCodeHeader(header) ?? {
      stack: bands.code_max_stack.next(),
      locals: bands.code_max_na_locals.next(),
      handlers: bands.code_handler_count.next(),
    };
    body.integer(stack, 2);
    body.integer(locals + argumentSlots(method) + (access & Access.STATIC ? 0 : 1), 2);
    const length = body.integer(0, 4);
    const holder = { member: method, numbering: this.bytecode.write(owners) };
    body.patchLength(length);
    for (let left = output.count(handlers); left > 0; left--) this.layouts.write(this.handler, holder);
    const attributes = header === 0 || input.has(OPTION.allCodeFlags) ? this.ofCode.next().attributes : [];
    output.count(attributes.length);
    for (const { name, layout } of attributes) {
      const start = this.startAttribute(name);
      this.layouts.write(layout, holder);
      body.patchLength(start);
    }
    return holder;
  }

  /** Gives the minor and major version of the class, which are sent as an attribute if they are not the usual ones. */
  private writeClassAttributes(self: Constant, attributes: readonly Attribute[]): [number, number] {
    const { output, input } = this;
    const countAt = output.body.integer(0, 2);
    let count = 0;
    let version = [input.header.classMinor, input.header.classMajor];
    let own: readonly InnerClass[] | undefined;
    for (const { definition, name, layout } of attributes) {
      if (definition === CLASS_VERSION) version = layout.bands.map((band) => band.next());
      else if (definition === INNER_CLASSES) {
        own = readOwnInnerClasses(layout, this.innerClasses);
        input.meter.work(own.length * SIZE.item);
      } else {
        const start = this.startAttribute(name);
        if (definition === SOURCE_FILE) this.writeSourceFile(layout, self);
        else this.layouts.write(layout, { numbering: NO_CODE });
        output.body.patchLength(start);
        count++;
      }
    }
    if (this.writeBootstrapMethods()) count++;
    if (this.writeInnerClasses(self, own)) count++;
    if (count > 0xffff) throw damaged("a class has more attributes than a class file allows");
    output.body.patch(countAt, count, 2);
    return version as [number, number];
  }

  private writeSourceFile({ bands }: Layout<InputBand>, self: Constant): void {
    this.output.reference(bands[0]?.constantOrNull() ?? this.input.pools.utf8(usualSourceFile(self.text)));
  }

  private writeBootstrapMethods(): boolean {
    const { output } = this;
    const methods = output.bootstrapMethods();
    if (methods.length === 0) return false;
    const start = this.startAttribute(this.input.pools.utf8("BootstrapMethods"));
    output.count(methods.length);
    for (const method of methods) {
      output.reference(method.first);
      output.count(method.parts.length - 1);
      for (const argument of method.parts.slice(1)) output.reference(argument as Constant);
    }
    output.body.patchLength(start);
    return true;
  }

  /** An empty list of its own says that the class has no such attribute. */
  private writeInnerClasses(self: Constant, own: readonly InnerClass[] | undefined): boolean {
    if (own?.length === 0) return false;
    const { output, innerClasses } = this;
    const relevant = innerClasses.relevantTo(self, output.classes);
    this.input.meter.work(relevant.length * SIZE.item);
    const records = own === undefined ? relevant : innerClasses.difference(own, relevant);
    if (records.length === 0) return false;
    const start = this.startAttribute(this.input.pools.utf8(INNER_CLASSES.name));
    output.count(records.length);
    for (const { inner, outer, name, flags } of records) {
      output.reference(inner);
      output.reference(outer);
      output.reference(name);
      output.body.integer(flags, 2);
    }
    output.body.patchLength(start);
    return true;
  }

  /** Gives the offset of the attribute's length. */
  private startAttribute(name: Constant): number {
    this.output.reference(name);
    return this.output.body.integer(0, 4);
  }
}
