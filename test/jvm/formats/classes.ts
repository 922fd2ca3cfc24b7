import { MANIFEST, manifest, versioned } from "../../support/jars.js";
import { table, u2 } from "../../support/pool-builder.js";
import { zipFile } from "../../support/zip-builder.js";
import { readTree, textConstant, textOf, writeTree } from "../../support/class-tree.js";

/** The classes of Seeds.java, with the oldest class file version in which each is still sound. */
export const SEEDS = { Mark: 49, Plain: 45, Plain$1: 45, Plain$Shape: 45, Modern: 52, Point: 51, Closed: 45 };

const TEXTS = [
  ...[
    "",
    "a",
    "a.b",
    "a;b",
    "a[b",
    "a/b",
    "/a",
    "a/",
    "a//b",
    "/",
    "1a",
    "a/1",
    "a-b",
    "a b",
    "<a>",
    "a>",
    "<init>",
    "<clinit>",
  ],
  ...[
    "I",
    "J",
    "V",
    "[I",
    "[V",
    "[",
    "II",
    "La;",
    "L;",
    "La",
    "La.b;",
    "La/;",
    "L/a;",
    "La//b;",
    "La-b;",
    "[La;",
    "L[a;",
    "La;;",
  ],
  ...[
    "()V",
    "()I",
    "(I)V",
    "(V)V",
    "()",
    "(",
    "()VV",
    "(J",
    "(La)V",
    "()[V",
    "()La;",
    "(La)b;)V",
    "Ljava/lang/String;",
  ],
  ...[255, 256].flatMap((count) => [`${"[".repeat(count)}I`, `(${"I".repeat(count - 1)})V`]),
  ...[
    "\xc3\xa9",
    "a\xc0\x80",
    "a\0",
    "\xc1\xa1",
    "\xe0\x81\xa1",
    "\xc3",
    "\x80",
    "\xf0\x9f\x98\x80",
    "\xed\xa0\x81\xed\xb0\x80",
  ],
];

const ATTRIBUTES = [
  ...[
    "Code",
    "ConstantValue",
    "Exceptions",
    "MethodParameters",
    "AnnotationDefault",
    "Signature",
    "Synthetic",
    "Deprecated",
  ],
  ...[
    "LineNumberTable",
    "LocalVariableTable",
    "LocalVariableTypeTable",
    "StackMapTable",
    "SourceFile",
    "SourceDebugExtension",
  ],
  ...[
    "InnerClasses",
    "EnclosingMethod",
    "BootstrapMethods",
    "NestHost",
    "NestMembers",
    "Record",
    "PermittedSubclasses",
    "Module",
  ],
  ...["Visible", "Invisible"].flatMap((kind) =>
    ["", "Type", "Parameter"].map((part) => `Runtime${kind}${part}Annotations`),
  ),
];

const membersOf = ({ fields, methods }) => [...fields, ...methods];
const codesOf = ({ methods }) =>
  methods.flatMap(({ attributes }) => attributes.filter((one) => one.attributes));
const ownersOf = (tree) => [tree, tree, ...membersOf(tree), ...codesOf(tree)];
const attributesOf = (tree) => ownersOf(tree).flatMap(({ attributes }) => attributes);
const add = ({ pool }, constant) => pool.push(constant) - 1;
const anyIndex = ({ pool }, { below }) => below(pool.length + 1);
const withTag = ({ pool }, ...tags) => [...pool.keys()].filter((index) => tags.includes(pool[index][0]));
const anyText = (tree, { pick }) => add(tree, textConstant(pick(TEXTS)));
const anyClass = (tree, { pick }) => pick(withTag(tree, 7));

/** Changes a number of two bytes: by a little, to 0, to an index, or in one bit. */
function nudge(bytes, at, tree, random) {
  const old = (bytes[at] << 8) | bytes[at + 1];
  const choices = [
    old + 1,
    old - 1,
    0,
    anyIndex(tree, random),
    anyClass(tree, random),
    old ^ (1 << random.below(16)),
  ];
  bytes.splice(at, 2, ...u2(random.pick(choices)));
}

/** Each changes a class in place. Many changes are harmless, or harmless in some class file versions. */
const MUTATIONS = {
  version(tree, { pick }) {
    if (pick([true, false])) tree.minor = pick([1, 3, 0xffff]);
    else tree.major = pick([44, 45, 48, 50, 52, 54, 56, 62, 66, 70]);
  },
  flags(tree, { pick, below }) {
    const owner = pick([tree, ...membersOf(tree)]);
    for (let count = below(2); count >= 0; count--) owner.flags ^= 1 << below(pick([12, 16]));
  },
  text(tree, { pick }) {
    tree.pool[pick(withTag(tree, 1))] = textConstant(pick(TEXTS));
  },
  "name or descriptor"(tree, random) {
    const member = random.pick(membersOf(tree));
    if (member) member[random.pick(["name", "descriptor"])] = anyText(tree, random);
  },
  constant(tree, random) {
    const constant = tree.pool[random.pick(withTag(tree, 7, 8, 9, 10, 11, 12, 15, 16, 18))];
    if (random.chance(0.3)) constant[0] = random.pick([7, 8, 9, 10, 11, 12, 16, 17, 18, 19, 20]);
    else if (constant[0] === 15) constant[1] = random.below(11);
    else nudge(constant, constant.length - random.pick([2, constant.length - 1]), tree, random);
  },
  "new constant"(tree, random) {
    const { pick, below } = random;
    const name = add(tree, textConstant(pick(["a", "<init>", "<clinit>", pick(TEXTS)])));
    const type = add(tree, textConstant(pick(["()V", "()I", "(I)V", "I", pick(TEXTS)])));
    const tag = pick([5, 7, 9, 10, 11, 12, 16, 17, 18, 19]);
    if (tag === 5) return void add(tree, [5, ...Array(8).fill(0)]);
    if ([7, 16, 19].includes(tag)) return void add(tree, [tag, ...u2(anyText(tree, random))]);
    const pair = add(tree, [12, ...u2(name), ...u2(type)]);
    if (tag === 12) return;
    const member = add(tree, [tag, ...u2(tag > 12 ? below(2) : tree.self), ...u2(pair)]);
    if (random.chance(0.5)) add(tree, [15, 1 + below(9), ...u2(member)]);
  },
  supertypes(tree, random) {
    const named = (name) => add(tree, [7, ...u2(add(tree, textConstant(name)))]);
    const index = random.pick([0, named("[I"), named("java/lang/Cloneable"), named("java/lang/Number")]);
    if (random.chance(0.5)) tree.superclass = index;
    else tree.interfaces.push(index);
  },
  "repeated member"(tree, { pick }) {
    const list = pick([tree.fields, tree.methods]);
    const member = pick(list);
    if (member) list.push({ ...member, name: add(tree, tree.pool[member.name]) });
  },
  "repeated or lost attribute"(tree, { pick, below, chance }) {
    const { attributes } = pick(ownersOf(tree));
    if (attributes.length === 0) return;
    if (chance(0.6)) attributes.push(structuredClone(pick(attributes)));
    else attributes.splice(below(attributes.length), 1);
  },
  "moved attribute"(tree, { pick }) {
    const attribute = structuredClone(pick(attributesOf(tree)));
    pick(ownersOf(tree)).attributes.push(attribute);
  },
  "new attribute"(tree, random) {
    const { pick } = random;
    const name = add(tree, textConstant(pick(ATTRIBUTES)));
    const index = u2(pick([anyIndex(tree, random), anyClass(tree, random), name]));
    const content = pick([[], [0], [0, 0], index, table([index]), [...index, 0, 0]]);
    const { attributes } = pick(ownersOf(tree));
    for (let count = pick([1, 1, 2]); count > 0; count--) attributes.push({ name, content: [...content] });
  },
  "attribute's length"(tree, { pick, chance }) {
    const { content } = pick(attributesOf(tree));
    if (chance(0.5)) content.push(0, 0);
    else content.pop();
  },
  "attribute's content"(tree, random) {
    const { content } = random.pick(attributesOf(tree));
    if (content.length < 2) return;
    // In a Code attribute, the numbers that count lie before and after the instructions.
    const offset = 2 * random.below(content.length >> 1);
    nudge(content, random.chance(0.5) ? offset : content.length - 2 - offset, tree, random);
  },
  "repeated row"(tree, { pick }) {
    const isTable = ({ name }) =>
      /^(InnerClasses|LocalVariable|Exceptions|NestMembers)/.test(textOf(tree.pool[name]));
    const { content } = pick(attributesOf(tree).filter(isTable)) ?? {};
    if (content?.[1] > 0) content.push(...content.slice(2, 2 + (content.length - 2) / content[1]++));
  },
};

/** A jar with one mutated class in a version directory. `seeds` maps the names in SEEDS to their bytes. */
export function mutatedClass(random, seeds) {
  const { pick, below, chance } = random;
  const name = pick([...Object.keys(SEEDS), "Plain", "Plain"]);
  const tree = readTree(seeds[name]);
  tree.major = pick(
    [45, 47, 48, 49, 50, 51, 52, 53, 55, 55, 55, 60, 61, 61, 65, 69].filter((major) => major >= SEEDS[name]),
  );
  tree.minor = tree.major === 45 ? 3 : 0;
  const release = Math.max(9, tree.major - 44);
  const steps = Array.from({ length: pick([1, 1, 1, 2]) }, () => pick(Object.keys(MUTATIONS)));
  for (const step of steps) MUTATIONS[step](tree, random);
  const bytes = writeTree(tree);
  if (chance(0.1)) {
    steps.push("one bit");
    bytes[below(bytes.length)] ^= 1 << below(8);
  }
  const files = {
    [MANIFEST]: manifest("Multi-Release: true"),
    [versioned(release, `demo/${name}.class`)]: bytes,
  };
  return {
    bytes: zipFile(files),
    load: `demo.${name}`,
    release,
    steps: [`${name} ${tree.major}.${tree.minor}`, ...steps],
  };
}
