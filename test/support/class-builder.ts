import { PoolBuilder, table, u2, u4 } from "./pool-builder.js";

const FLAGS = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  synchronized: 0x20,
  bridge: 0x40,
  native: 0x100,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
  module: 0x8000,
};
const OPCODES = {
  getstatic: 0xb2,
  putstatic: 0xb3,
  getfield: 0xb4,
  putfield: 0xb5,
  invokevirtual: 0xb6,
  invokespecial: 0xb7,
  invokestatic: 0xb8,
  invokeinterface: 0xb9,
  new: 0xbb,
  checkcast: 0xc0,
  ldc: 0x13,
};

const flagsOf = (words) => words.split(" ").reduce((flags, word) => flags | (FLAGS[word] ?? 0), 0);

/** Splits "name()V" or "name:I". */
function nameAndDescriptor(signature) {
  return /^([^(:]+):?(.*)$/.exec(signature).slice(1);
}

/**
 * Builds a class file with none of the product's code. Its code is for reading, and would not pass a verifier.
 *
 * A member is "public static name()V", "public name:I", or `{ is: that, code, catches, throws, value, attributes }`.
 * `code` lists instructions: "invokestatic demo/A.run()V", "getfield demo/A.x:I", "new demo/A", "string text" for a literal,
 * "lambda demo/A.run()V" for a method reference through invokedynamic, "implement demo/I.run()V" for a lambda of
 * that interface, which the static method of its body may follow as "demo/A.body", "refer demo/A.run(J)V Ldemo/B; J" for a reference to an instance method with the types that it captures
 * and those that it is passed, or an array of raw bytes.
 * `inner` lists InnerClasses rows as `[name, outer or null, flags]`.
 */
export function classFile(name, options = {}) {
  const {
    release = 8,
    minor = 0,
    flags = "public",
    superName = "java/lang/Object",
    interfaces = [],
    members = [],
  } = options;
  const pool = new PoolBuilder();
  const bootstraps = [];
  const described = members.map((member) => (typeof member === "string" ? { is: member } : member));
  const build = (wanted) =>
    table(
      described
        .filter(({ is }) => is.includes("(") === wanted)
        .map((member) => memberInfo(pool, member, bootstraps)),
    );
  const body = [
    ...u2(flagsOf(flags)),
    ...pool.class(name),
    ...(superName ? pool.class(superName) : u2(0)),
    ...table(interfaces.map(pool.class)),
    ...build(false),
    ...build(true),
    ...table(classAttributes(pool, options, bootstraps)),
  ];
  return Buffer.from([
    ...u4(0xcafebabe),
    ...u2(minor),
    ...u2(release + 44),
    ...u2(pool.count),
    ...pool.bytes,
    ...body,
  ]);
}

function classAttributes(
  pool,
  { inner, enclosing, nestHost, nestMembers, permits, attributes = () => [] },
  bootstraps,
) {
  const innerRow = ([name, outer, flags = ""]) => [
    ...pool.class(name),
    ...(outer ? [...pool.class(outer), ...pool.text(name.split("$").at(-1))] : u4(0)),
    ...u2(flagsOf(flags)),
  ];
  return [
    inner && pool.attribute("InnerClasses", table(inner.map(innerRow))),
    enclosing && pool.attribute("EnclosingMethod", [...pool.class(enclosing), ...u2(0)]),
    nestHost && pool.attribute("NestHost", pool.class(nestHost)),
    nestMembers && pool.attribute("NestMembers", table(nestMembers.map(pool.class))),
    permits && pool.attribute("PermittedSubclasses", table(permits.map(pool.class))),
    bootstraps.length > 0 && pool.attribute("BootstrapMethods", table(bootstraps)),
    ...attributes(pool),
  ].filter(Boolean);
}

function memberInfo(
  pool,
  { is, code = [], catches, throws, value, attributes: more = () => [] },
  bootstraps,
) {
  const [name, descriptor] = nameAndDescriptor(is.split(" ").at(-1));
  const flags = flagsOf(is);
  const attributes = [
    throws && pool.attribute("Exceptions", table(throws.map(pool.class))),
    value !== undefined && pool.attribute("ConstantValue", pool.value(value, descriptor)),
    ...more(pool),
  ];
  if (descriptor.startsWith("(") && !(flags & (FLAGS.abstract | FLAGS.native))) {
    const bytes = [...code.flatMap((line) => instruction(pool, line, bootstraps)), 0xb1];
    const handlers = catches
      ? [[...u2(0), ...u2(bytes.length - 1), ...u2(bytes.length - 1), ...pool.class(catches)]]
      : [];
    attributes.push(
      pool.attribute("Code", [
        ...u2(8),
        ...u2(8),
        ...u4(bytes.length),
        ...bytes,
        ...table(handlers),
        ...u2(0),
      ]),
    );
  }
  return [...u2(flags), ...pool.text(name), ...pool.text(descriptor), ...table(attributes.filter(Boolean))];
}

function instruction(pool, line, bootstraps) {
  if (Array.isArray(line)) return line;
  const [operation, target, captured = "", passed = ""] = line.split(" ");
  if (operation === "string") return [OPCODES.ldc, ...pool.value(target)];
  const [owner, signature] = target.split(".");
  if (signature === undefined) return [OPCODES[operation], ...pool.class(owner)];
  const [name, descriptor] = nameAndDescriptor(signature);
  const staticHandle = (method) => pool.add([15, 6, ...method]);
  const methodType = (type) => pool.add([16, ...pool.text(type)]);
  const callSite = (factory, parts, siteName, result, taken = captured) => {
    bootstraps.push([...staticHandle(pool.member(10, factory, "metafactory", "()V")), ...table(parts)]);
    const site = pool.add([
      18,
      ...u2(bootstraps.length - 1),
      ...pool.nameAndType(siteName, `(${taken})L${result};`),
    ]);
    return [0xba, ...site, 0, 0];
  };
  if (operation === "implement") {
    const body = captured ? [staticHandle(pool.member(10, ...captured.split("."), descriptor))] : [];
    return callSite("java/lang/invoke/LambdaMetafactory", [methodType(descriptor), ...body], name, owner, "");
  }

  const tag = operation === "invokeinterface" ? 11 : signature.includes("(") ? 10 : 9;
  const member = pool.member(tag, owner, name, descriptor);
  if (operation === "lambda")
    return callSite("other/Factory", [staticHandle(member)], "run", "java/lang/Runnable");
  if (operation === "refer") {
    const type = methodType(`(${passed})V`);
    const parts = [type, pool.add([15, 5, ...member]), type];
    return callSite("java/lang/invoke/LambdaMetafactory", parts, "run", "other/Function");
  }
  return [OPCODES[operation], ...member, ...(tag === 11 ? [1, 0] : [])];
}
