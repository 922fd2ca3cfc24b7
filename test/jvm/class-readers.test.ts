import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { JavaClassFileReader } from "java-class-tools";
import { ClassFile } from "../../validators/classfile/class-file.js";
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
  "our reader and the plain library agree on every class of %s",
  (jar) => {
    const classes = Object.values(
      unzipSync(readFileSync(jar), { filter: ({ name }) => name.endsWith(".class") }),
    );
    expect(classes.length).toBeGreaterThan(0);
    for (const bytes of classes) {
      const { header, members, mentioned } = plainly(bytes);
      const file = new ClassFile(bytes);
      const used = file.references().filter(({ use, member }) => member && use !== "lambda");
      expect({
        header: [file.name, file.major, file.flags, ...file.supertypes],
        members: file.members.map(({ key }) => key),
        unknown: used.filter(({ owner, member }) => !mentioned.has(`${owner}.${member.key}`)),
      }).toEqual({ header, members, unknown: [] });
    }
  },
  600_000,
);
