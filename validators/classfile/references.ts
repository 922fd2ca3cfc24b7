import { u1, u2, u4 } from "../bytes.js";
import { type Member, type Signature, signatureOf } from "../model/class-shape.js";
import { isMemberTag, Tag } from "./constant-pool.js";
import { classOfType, typesIn } from "./descriptors.js";
import {
  type Handler,
  type MethodBody,
  methodBodies,
  nextInstruction,
  nextWithConstant,
  Op,
} from "./instructions.js";
import { ClassLayout } from "./layout.js";

export type Use =
  | "extends"
  | "implements"
  | "class"
  | "new"
  /** A lambda or method reference implements `member` of the interface `owner`. */
  | "lambda"
  /** A value of the class `owner` is used where a `to` is needed. */
  | "convert"
  | "getstatic"
  | "putstatic"
  | "getfield"
  | "putfield"
  | "invokevirtual"
  | "invokespecial"
  | "invokestatic"
  | "invokeinterface";

/** Something that a JVM resolves when it loads the class or runs its code. */
export interface Reference {
  readonly use: Use;
  readonly owner: string;
  readonly member?: Signature;
  readonly to?: string;
  /** The compiler saw the owner of this method as an interface. */
  readonly onInterface?: boolean;
  /** The first method that holds it. */
  readonly from?: Member;
  /** The code around it catches linkage errors by name, so the author expects it to fail on some Java. */
  readonly guarded: boolean;
}

/** By opcode, from `getstatic` on. */
const MEMBER_USES = [
  "getstatic",
  "putstatic",
  "getfield",
  "putfield",
  "invokevirtual",
  "invokespecial",
  "invokestatic",
  "invokeinterface",
] as const;
/** By the kind of a method handle, the opcode that it behaves as (JVMS 5.4.3.5). */
const HANDLE_OPCODES = [
  0,
  Op.GETFIELD,
  Op.GETSTATIC,
  Op.PUTFIELD,
  Op.PUTSTATIC,
  Op.INVOKEVIRTUAL,
  Op.INVOKESTATIC,
  Op.INVOKESPECIAL,
  Op.INVOKESPECIAL,
  Op.INVOKEINTERFACE,
];
const HANDLE_NEW = 8;
const THROWABLE = "java/lang/Throwable";
const LINKAGE_ERROR =
  /^java\/lang\/(Linkage|NoClassDefFound|IncompatibleClassChange|NoSuchMethod|NoSuchField)Error$/;

/**
 * What the class's supertypes and instructions refer to. The constant pool alone would say too much: it also
 * holds classes that are named only by attributes or inlined constants, which a JVM never loads.
 */
export function readReferences(bytes: Uint8Array): Reference[] {
  return new ReferenceReader(new ClassLayout(bytes)).read();
}

class ReferenceReader {
  private readonly found: Reference[] = [];
  /** By opcode and constant, or by the negated offset of a bootstrap method: whether every use so far was guarded. */
  private readonly seen = new Map<number, boolean>();
  private readonly queue: number[] = [];
  private bootstraps: number[] | undefined;
  private from: Member | undefined;
  private guarded = false;

  /** By constant, the opcode of its last unguarded use. */
  private readonly lastUses: number[];

  constructor(private readonly layout: ClassLayout) {
    this.lastUses = new Array<number>(layout.pool.count).fill(0);
  }

  read(): Reference[] {
    const { bytes, pool } = this.layout;
    if (u2(bytes, pool.end + 4) !== 0) this.addClass("extends", pool.className(u2(bytes, pool.end + 4)));
    for (let left = u2(bytes, pool.end + 6), at = pool.end + 8; left > 0; left--, at += 2) {
      this.addClass("implements", pool.className(u2(bytes, at)));
    }
    for (const body of methodBodies(this.layout)) this.readBody(body);
    return this.found;
  }

  private readBody(body: MethodBody): void {
    const { bytes, pool } = this.layout;
    const { method, start, end, handlers } = body;
    this.from = method;
    this.guarded = false;
    const guards: Handler[] = [];
    for (const handler of handlers) {
      if (pool.tag(handler.catchIndex) !== Tag.CLASS) continue;
      const caught = pool.className(handler.catchIndex);
      if (this.isNews((Op.ATHROW << 16) | handler.catchIndex))
        this.add("convert", caught, undefined, undefined, THROWABLE);
      if (LINKAGE_ERROR.test(caught)) guards.push(handler);
    }
    for (let at = nextWithConstant(bytes, start, body); at < end;) {
      const opcode = u1(bytes, at);
      if (guards.length > 0) this.guarded = covers(guards, at);
      this.use(opcode, opcode === Op.LDC ? u1(bytes, at + 1) : u2(bytes, at + 1));
      at = nextWithConstant(bytes, nextInstruction(bytes, at, start), body);
    }
  }

  /** Dynamic constants can nest without bound, so their arguments wait in a queue. */
  private use(opcode: number, index: number): void {
    // Most instructions repeat the last use of their constant.
    if (this.lastUses[index] === opcode) return;
    if (!this.guarded && index < this.lastUses.length) this.lastUses[index] = opcode;
    this.visit(opcode, index);
    while (this.queue.length > 0) this.visit(Op.LDC, this.queue.pop() as number);
  }

  /** A use is recorded once, and once more if it turns up unguarded after it was guarded. */
  private isNews(key: number): boolean {
    const wasGuarded = this.seen.get(key);
    if (wasGuarded === false || (wasGuarded === true && this.guarded)) return false;
    this.seen.set(key, this.guarded);
    return true;
  }

  private visit(opcode: number, index: number): void {
    const { bytes, pool } = this.layout;
    const tag = pool.tag(index);
    if (tag < Tag.CLASS || tag === Tag.STRING || !this.isNews((opcode << 16) | index)) return;
    if (isMemberTag(tag)) this.addMember(opcode, index);
    else if (tag === Tag.CLASS) this.addClass(opcode === Op.NEW ? "new" : "class", pool.className(index));
    else if (tag === Tag.METHOD_TYPE) this.addTypes(pool.text(pool.part(index, 0)));
    else if (tag === Tag.METHOD_HANDLE)
      this.addHandle(u1(bytes, pool.offset(index, tag)), u2(bytes, pool.offset(index, tag) + 1));
    else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) {
      this.addTypes(pool.nameAndType(index).descriptor);
      this.addBootstrap(index);
    }
  }

  private add(use: Use, owner: string, member?: Signature, onInterface?: boolean, to?: string): void {
    this.found.push({ use, owner, member, to, onInterface, from: this.from, guarded: this.guarded });
  }

  private addClass(use: Use, name: string): void {
    if (name.startsWith("[")) this.addTypes(name);
    else this.add(use, name);
  }

  private addTypes(descriptor: string): void {
    for (const type of typesIn(descriptor)) {
      const owner = classOfType(type);
      if (owner !== undefined) this.add("class", owner);
    }
  }

  private addMember(opcode: number, index: number): void {
    const { pool } = this.layout;
    const use = MEMBER_USES[opcode - Op.GETSTATIC];
    const owner = pool.className(pool.part(index, 0));
    // The methods of an array type are those of Object.
    if (use === undefined || owner.startsWith("[")) return this.addClass("class", owner);
    this.add(use, owner, pool.nameAndType(index), pool.tag(index) === Tag.INTERFACE_METHOD);
  }

  /** Resolving a method handle also loads every class in the member's descriptor. */
  private addHandle(kind: number, index: number): void {
    const { pool } = this.layout;
    if (!isMemberTag(pool.tag(index))) return;
    if (kind === HANDLE_NEW) this.visit(Op.NEW, pool.part(index, 0));
    this.visit(HANDLE_OPCODES[kind] ?? 0, index);
    this.addTypes(pool.nameAndType(index).descriptor);
  }

  private addBootstrap(index: number): void {
    const { bytes, pool } = this.layout;
    const at = (this.bootstraps ??= bootstrapOffsets(this.layout))[pool.part(index, 0)];
    if (at === undefined) return;
    if (this.isLambdaFactory(u2(bytes, at))) this.addLambda(index, u2(bytes, at + 4));
    if (!this.isNews(-at)) return;
    for (let argument = u2(bytes, at + 2); argument > 0; argument--)
      this.queue.push(u2(bytes, at + 2 + 2 * argument));
    this.queue.push(u2(bytes, at));
  }

  private isLambdaFactory(handle: number): boolean {
    const { bytes, pool } = this.layout;
    const method =
      pool.tag(handle) === Tag.METHOD_HANDLE ? u2(bytes, pool.offset(handle, Tag.METHOD_HANDLE) + 1) : 0;
    return (
      pool.tag(method) === Tag.METHOD &&
      pool.classIs(pool.part(method, 0), "java/lang/invoke/LambdaMetafactory")
    );
  }

  /** The call site has the method's name and returns the interface; the first argument is the method's type. */
  private addLambda(callSite: number, methodType: number): void {
    const { pool } = this.layout;
    const { name, descriptor } = pool.nameAndType(callSite);
    const owner = classOfType(typesIn(descriptor).at(-1) ?? "");
    if (owner === undefined || pool.tag(methodType) !== Tag.METHOD_TYPE) return;
    const member = signatureOf(name, pool.text(pool.part(methodType, 0)));
    this.add("lambda", owner, member, true);
  }
}

function covers(guards: readonly Handler[], at: number): boolean {
  return guards.some(({ start, end }) => start <= at && at < end);
}

/** JVMS 4.7.23: each row is a method handle, a count and that many arguments. */
function bootstrapOffsets(layout: ClassLayout): number[] {
  const { bytes } = layout;
  const table = layout.findAttribute("BootstrapMethods");
  if (table === undefined) return [];
  const end = table + u4(bytes, table - 4);
  const offsets: number[] = [];
  for (let at = table + 2; at + 4 + 2 * u2(bytes, at + 2) <= end; at += 4 + 2 * u2(bytes, at + 2))
    offsets.push(at);
  return offsets;
}
