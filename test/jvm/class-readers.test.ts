import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { JavaClassFileReader } from "java-class-tools";
import { Budget, DEFAULT_LIMITS } from "../../src/limits.js";
import { nodePlatform } from "../../src/platform/index.js";
import { parseMembers } from "../../validators/classfile/adapter/members.js";
import { ClassReader } from "../../validators/classfile/class-reader.js";
import { Declarations } from "../../validators/classfile/declarations.js";
import { ClassLayout } from "../../validators/classfile/layout.js";
import { readReferences } from "../../validators/classfile/references.js";
import { readSummary } from "../../validators/classfile/summary.js";
import { jdkTool } from "../support/jdk.js";

/** MRJAR_JARS names other jars, with spaces between them. */
const JARS = process.env.MRJAR_JARS?.trim().split(/\s+/) ?? [
  join(dirname(jdkTool("java")), "../lib/jrt-fs.jar"),
];

/** What java-class-tools reads when it is left to itself. */
function plainly(bytes) {
  const file = new JavaClassFileReader().read(bytes);
  const pool = file.constant_pool;
  const text = (index) => Buffer.from(pool[index].bytes).toString();
  const name = (index) => text(pool[index].name_index);
  const key = (named) => `${text(named.name_index)}:${text(named.descriptor_index)}`;
  const memberConstants = pool.filter((constant) => constant?.class_index !== undefined);
  return {
    header: [
      name(file.this_class),
      file.major_version,
      file.access_flags,
      ...[file.super_class, ...file.interfaces].filter(Boolean).map(name),
    ],
    members: [...file.fields, ...file.methods].map(key),
    mentioned: new Set(
      memberConstants.map(
        (constant) => `${name(constant.class_index)}.${key(pool[constant.name_and_type_index])}`,
      ),
    ),
  };
}

test.each(JARS)(
  "our kernel, our adapter and the plain library agree on every class of %s",
  (jar) => {
    const classes = Object.values(
      unzipSync(readFileSync(jar), { filter: ({ name }) => name.endsWith(".class") }),
    );
    expect(classes.length).toBeGreaterThan(0);
    const reader = new ClassReader(nodePlatform(new Budget({ ...DEFAULT_LIMITS, maxRatio: Infinity })));
    for (const bytes of classes) {
      const { header, members, mentioned } = plainly(bytes);
      const { name, major, flags, supertypes } = readSummary(reader.load(bytes));
      const declared = new Declarations(reader).list().map(({ symbol }) => reader.signature(symbol).key);
      const used = readReferences(reader).filter(({ use, member }) => member && use !== "lambda");
      expect({
        header: [name, major, flags, ...supertypes],
        members: [...parseMembers(new ClassLayout(bytes, reader)).keys()],
        declared,
        unknown: used.filter(({ owner, member }) => !mentioned.has(`${owner}.${member.key}`)),
      }).toEqual({ header, members, declared: members, unknown: [] });
    }
  },
  600_000,
);
