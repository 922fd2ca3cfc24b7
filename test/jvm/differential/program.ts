// A small random Java program as data, and the changes that a release can make to it.

const ACCESS = ["public", "public", "protected", "", "", "private"];
const TYPES = ["int", "long", "String"];

function newMember(random, name) {
  return {
    name,
    field: random.chance(0.3),
    type: random.pick(TYPES),
    access: random.pick(ACCESS),
    static: random.chance(0.3),
    final: random.chance(0.1),
    abstract: random.chance(0.4),
  };
}

function newType(random, name, earlier) {
  const isInterface = name.startsWith("I");
  const named = (wanted) => earlier.filter((type) => type.interface === wanted).map((type) => type.name);
  return {
    name,
    package: random.chance(0.8) ? "p" : "q",
    public: random.chance(0.3),
    interface: isInterface,
    abstract: random.chance(0.25),
    final: random.chance(0.1),
    superName: random.pick([undefined, "java.util.ArrayList<String>", ...named(false), ...named(false)]),
    interfaces: named(true).filter(() => random.chance(0.4)),
    members: Array.from({ length: 1 + random.below(4) }, (_, index) =>
      newMember(random, `${name.toLowerCase()}m${index}`),
    ),
    constructor: { access: random.pick(["public", "public", "", "protected"]), takesInt: false },
    nested: random.pick([undefined, "static", "inner", "anonymous"]),
    // Whether the public entry point calls it. Other classes may still reach it.
    called: random.chance(0.6),
  };
}

export function randomProgram(random) {
  const types = [];
  for (const name of ["I0", "I1", "C0", "C1", "C2", "C3"]) types.push(newType(random, name, types));
  return types;
}

const flip = (object, key) => object && (object[key] = !object[key]);

const MUTATIONS = {
  nothing: () => {},
  removeMember: ({ type, member }) => (type.members = type.members.filter((other) => other !== member)),
  addMember: ({ random, type, release }) =>
    type.members.push(newMember(random, `${type.name.toLowerCase()}r${release}n${type.members.length}`)),
  retype: ({ random, member }) => member && (member.type = random.pick(TYPES)),
  access: ({ random, member }) => member && (member.access = random.pick(ACCESS)),
  staticMember: ({ member }) => flip(member, "static"),
  finalMember: ({ member }) => flip(member, "final"),
  abstractMember: ({ member }) => flip(member, "abstract"),
  pullUp: ({ types, type, member }) => {
    const parent = types.find(({ name }) => name === type.superName);
    if (parent && member) parent.members.push(...type.members.splice(type.members.indexOf(member), 1));
  },
  publicClass: ({ type }) => flip(type, "public"),
  finalClass: ({ type }) => flip(type, "final"),
  abstractClass: ({ type }) => flip(type, "abstract"),
  kind: ({ type }) => flip(type, "interface"),
  seal: ({ type, release }) => (type.sealed = release >= 17),
  constructorType: ({ type }) => flip(type.constructor, "takesInt"),
  constructorAccess: ({ random, type }) =>
    (type.constructor.access = random.pick(["public", "protected", ""])),
  superclass: ({ random, types, type }) =>
    (type.superName = random.pick([undefined, ...types.map(({ name }) => name)])),
  invert: ({ types, type }) => {
    const parent = types.find(({ name }) => name === type.superName);
    if (parent) [parent.superName, type.superName] = [type.name, undefined];
  },
  interfaces: ({ random, type }) => (type.interfaces = ["I0", "I1"].filter(() => random.chance(0.4))),
  nested: ({ random, type }) => (type.nested = random.pick([undefined, "static", "inner", "anonymous"])),
  addClass: ({ random, types, release }) =>
    types.push({ ...newType(random, `N${release}x${types.length}`, types), public: false }),
};

/** The program as a later release has it, with the names of the types that were changed or added. */
export function mutate(random, program, release) {
  const types = structuredClone(program);
  const steps = Array.from({ length: 1 + random.below(2) }, () => {
    const type = random.pick(types);
    const mutation = random.pick(Object.keys(MUTATIONS));
    MUTATIONS[mutation]({ random, types, type, member: random.pick(type.members), release });
    return { mutation, name: mutation === "addClass" ? types.at(-1).name : type.name };
  });
  return { types, steps };
}
