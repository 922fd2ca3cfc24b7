import { PoolBuilder, table, u2, u4 } from "./pool-builder.js";

const FLAGS = { public: 0x1, private: 0x2, static: 0x8, final: 0x10, synthetic: 0x1000 };
const PLAIN = {
  aconst_null: 0x01,
  aaload: 0x32,
  pop: 0x57,
  dup: 0x59,
  iadd: 0x60,
  idiv: 0x6c,
  ireturn: 0xac,
  areturn: 0xb0,
  return: 0xb1,
  athrow: 0xbf,
};
const LOCAL = { iload: 0x15, aload: 0x19, istore: 0x36, astore: 0x3a };
const JUMPS = {
  ifeq: 0x99,
  ifne: 0x9a,
  iflt: 0x9b,
  if_icmplt: 0xa1,
  if_icmpge: 0xa2,
  if_acmpne: 0xa6,
  goto: 0xa7,
  jsr: 0xa8,
  ifnull: 0xc6,
  ifnonnull: 0xc7,
};
const MEMBERS = [
  "getstatic",
  "putstatic",
  "getfield",
  "putfield",
  "invokevirtual",
  "invokespecial",
  "invokestatic",
];

/**
 * Builds a class whose code has branches and handlers. `members` maps "static name:I" or "static name()V throws demo/E" to its code,
 * which has one instruction on each line or after each comma: "iload 0", "ifeq end", "end:" for a label, "int 9",
 * "string text", "class demo/A", "invokestatic demo/A.run()V", or "catch from to handler java/lang/Error", which without a class is a `finally`.
 */
export function assemble(name, members) {
  const pool = new PoolBuilder();
  const described = Object.entries(members).map(([is, code]) => {
    const [declared, thrown] = is.split(" throws ");
    const words = declared.split(" ");
    const [member, descriptor] = /^([^(:]+):?(.*)$/.exec(words.pop()).slice(1);
    const flags = words.reduce((all, word) => all | FLAGS[word], 0);
    const attributes = code === "" ? [] : [pool.attribute("Code", codeOf(pool, code))];
    if (thrown) attributes.push(pool.attribute("Exceptions", table([pool.class(thrown)])));
    return [
      is.includes("("),
      [...u2(flags), ...pool.text(member), ...pool.text(descriptor), ...table(attributes)],
    ];
  });
  const rows = (wanted) => table(described.filter(([isMethod]) => isMethod === wanted).map(([, row]) => row));
  const body = [
    ...u2(1),
    ...pool.class(name),
    ...pool.class("java/lang/Object"),
    ...u2(0),
    ...rows(false),
    ...rows(true),
    ...u2(0),
  ];
  return Buffer.from([...u4(0xcafebabe), ...u4(52), ...u2(pool.count), ...pool.bytes, ...body]);
}

function codeOf(pool, text) {
  const lines = text.split(/\n|, /).map((line) => line.trim().split(" "));
  const labels = {};
  let bytes;
  // The first pass finds the labels.
  for (let pass = 0; pass < 2; pass++) {
    bytes = [];
    for (const [operation, operand] of lines) {
      if (operation.endsWith(":")) labels[operation.slice(0, -1)] = bytes.length;
      else if (operation in JUMPS) bytes.push(JUMPS[operation], ...u2(labels[operand] - bytes.length));
      else if (operation !== "catch") bytes.push(...instruction(pool, operation, operand));
    }
  }
  const handlers = lines
    .filter(([operation]) => operation === "catch")
    .map(([, from, to, handler, type]) => [
      ...[from, to, handler].flatMap((label) => u2(labels[label])),
      ...(type ? pool.class(type) : u2(0)),
    ]);
  return [...u2(8), ...u2(8), ...u4(bytes.length), ...bytes, ...table(handlers), ...u2(0)];
}

function instruction(pool, operation, operand) {
  if (operation in PLAIN) return [PLAIN[operation]];
  if (operation in LOCAL) return [LOCAL[operation], Number(operand)];
  if (operation === "int") return [0x11, ...u2(Number(operand))];
  if (operation === "string") return [0x13, ...pool.value(operand)];
  if (operation === "checkcast") return [0xc0, ...pool.class(operand)];
  if (operation === "class" || operation === "new")
    return [operation === "new" ? 0xbb : 0x13, ...pool.class(operand)];
  const [owner, name, descriptor] = /^(.*)\.([^(:]+):?(.*)$/.exec(operand).slice(1);
  if (operation === "invokeinterface") return [0xb9, ...pool.member(11, owner, name, descriptor), 1, 0];
  return [
    0xb2 + MEMBERS.indexOf(operation),
    ...pool.member(operand.includes("(") ? 10 : 9, owner, name, descriptor),
  ];
}
