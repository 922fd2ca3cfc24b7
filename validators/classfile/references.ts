import { u1, u2, u4 } from "../bytes.js";
import type { Member } from "../model/class-shape.js";
import { isMemberTag, Tag } from "./constant-pool.js";
import { classOfType, typesIn } from "./descriptors.js";
import { type MethodBody, methodBodies, nextInstruction, Op } from "./instructions.js";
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
  readonly member?: Pick<Member, "name" | "descriptor">;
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

  constructor(private readonly layout: ClassLayout) {}

  read(): Reference[] {
    const { bytes, pool } = this.layout;
    if (u2(bytes, pool.end + 4) !== 0) this.addClass("extends", pool.className(u2(bytes, pool.end + 4)));
    for (let left = u2(bytes, pool.end + 6), at = pool.end + 8; left > 0; left--, at += 2) {
      this.addClass("implements", pool.className(u2(bytes, at)));
    }
    for (const body of methodBodies(this.layout)) this.readBody(body);
    return this.found;
  }

  private readBody({ method, start, end, handlers }: MethodBody): void {
    const { bytes, pool } = this.layout;
    this.from = method;
    this.guarded = false;
    const catches = handlers.filter(({ catchIndex }) => pool.tag(catchIndex) === Tag.CLASS);
    for (const { catchIndex } of catches) this.use(Op.CHECKCAST, catchIndex);
    const guards = catches.filter(({ catchIndex }) => LINKAGE_ERROR.test(pool.className(catchIndex)));

    for (let at = start; at < end; at = nextInstruction(bytes, at, start)) {
      const opcode = u1(bytes, at);
      if (!namesConstant(opcode)) continue;
      this.guarded = guards.length > 0 && guards.some((guard) => guard.start <= at && at < guard.end);
      this.use(opcode, opcode === Op.LDC ? u1(bytes, at + 1) : u2(bytes, at + 1));
    }
  }

  /** Dynamic constants can nest without bound, so their arguments wait in a queue. */
  private use(opcode: number, index: number): void {
    this.visit(opcode, index);
    for (let next = this.queue.pop(); next !== undefined; next = this.queue.pop()) this.visit(Op.LDC, next);
  }

  /** A use is recorded once, and once more if it turns up unguarded after it was guarded. */
  private isNews(key: number): boolean {
    const wasGuarded = this.seen.get(key);
    if (wasGuarded === false || (wasGuarded === true && this.guarded)) return false;
    this.seen.set(key, this.guarded);
    return true;
  }

  private visit(opcode: number, index: number): void {
    if (!this.isNews((opcode << 16) | index)) return;
    const { bytes, pool } = this.layout;
    const tag = pool.tag(index);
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

  private addClass(use: Use, name: string): void {
    if (name.startsWith("[")) this.addTypes(name);
    else this.found.push({ use, owner: name, from: this.from, guarded: this.guarded });
  }

  private addTypes(descriptor: string): void {
    for (const type of typesIn(descriptor)) {
      const owner = classOfType(type);
      if (owner !== undefined)
        this.found.push({ use: "class", owner, from: this.from, guarded: this.guarded });
    }
  }

  private addMember(opcode: number, index: number): void {
    const { pool } = this.layout;
    const use = MEMBER_USES[opcode - Op.GETSTATIC];
    const owner = pool.className(pool.part(index, 0));
    // The methods of an array type are those of Object.
    if (use === undefined || owner.startsWith("[")) return this.addClass("class", owner);
    const onInterface = pool.tag(index) === Tag.INTERFACE_METHOD;
    this.found.push({
      use,
      owner,
      member: pool.nameAndType(index),
      onInterface,
      from: this.from,
      guarded: this.guarded,
    });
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
    const member = { name, descriptor: pool.text(pool.part(methodType, 0)) };
    this.found.push({
      use: "lambda",
      owner,
      member,
      onInterface: true,
      from: this.from,
      guarded: this.guarded,
    });
  }
}

function namesConstant(opcode: number): boolean {
  if (opcode < Op.GETSTATIC) return opcode >= Op.LDC && opcode <= Op.LDC2_W;
  return (
    opcode <= Op.NEW ||
    opcode === Op.ANEWARRAY ||
    opcode === Op.CHECKCAST ||
    opcode === Op.INSTANCEOF ||
    opcode === Op.MULTIANEWARRAY
  );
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
