import { table, u2, u4 } from "./pool-builder.js";

const CONSTANT_SIZES = {
  3: 4,
  4: 4,
  5: 8,
  6: 8,
  7: 2,
  8: 2,
  9: 4,
  10: 4,
  11: 4,
  12: 4,
  15: 3,
  16: 2,
  17: 4,
  18: 4,
};

/**
 * Takes a sound class apart, with none of the product's code, so that a test can change one part and keep all lengths right.
 * A constant is its bytes, and an attribute is `{ name, content }`, with `attributes` too if it is a Code attribute.
 */
export function readTree(bytes) {
  let at = 6;
  const take = (length) => [...bytes.subarray(at, (at += length))];
  const short = () => bytes.readUInt16BE((at += 2) - 2);
  const list = (read) => Array.from({ length: short() }, read);

  const major = short();
  const pool = [[]];
  for (const count = short(); pool.length < count;) {
    const tag = bytes[at];
    pool.push(take(tag === 1 ? 3 + bytes.readUInt16BE(at + 1) : 1 + CONSTANT_SIZES[tag]));
    if (tag === 5 || tag === 6) pool.push([]);
  }
  const attribute = () => {
    const name = short();
    const length = bytes.readUInt32BE((at += 4) - 4);
    if (textOf(pool[name]) !== "Code") return { name, content: take(length) };
    const head = take(8 + bytes.readUInt32BE(at + 4));
    return { name, content: [...head, ...take(2 + 8 * bytes.readUInt16BE(at))], attributes: list(attribute) };
  };
  const member = () => ({ flags: short(), name: short(), descriptor: short(), attributes: list(attribute) });
  return {
    minor: 0,
    major,
    pool,
    flags: short(),
    self: short(),
    superclass: short(),
    interfaces: list(short),
    fields: list(member),
    methods: list(member),
    attributes: list(attribute),
  };
}

export const textOf = (constant) => Buffer.from(constant.slice(3)).toString("latin1");
export const textConstant = (text) => [1, ...table([...Buffer.from(text, "latin1")])];

function writeAttribute({ name, content, attributes }) {
  const whole = attributes ? [...content, ...table(attributes.map(writeAttribute))] : content;
  return [...u2(name), ...u4(whole.length), ...whole];
}

const writeMember = ({ flags, name, descriptor, attributes }) => [
  ...[flags, name, descriptor].flatMap(u2),
  ...table(attributes.map(writeAttribute)),
];

export function writeTree(tree) {
  return Buffer.from([
    ...u4(0xcafebabe),
    ...[tree.minor, tree.major, tree.pool.length].flatMap(u2),
    ...tree.pool.flat(),
    ...[tree.flags, tree.self, tree.superclass].flatMap(u2),
    ...table(tree.interfaces.map(u2)),
    ...table(tree.fields.map(writeMember)),
    ...table(tree.methods.map(writeMember)),
    ...table(tree.attributes.map(writeAttribute)),
  ]);
}
