import { READER_USES } from "../../../validators/facts/libraries.js";
import { checkApp, library, MAIN, running } from "../../support/apps.js";

const SHADED = "lib/shaded/asm/ClassReader";
const MAKE = "<init>(Ljava/lang/String;)V";

/** A class with ASM's test of the version in its constructor. */
const asm = (name, newest) => ({
  members: [
    "public readShort(I)S",
    {
      is: `public ${MAKE}`,
      code: [
        [0x2a, 0x10, 6], // aload_0, bipush
        `invokevirtual ${name}.readShort(I)S`,
        [0x10, newest + 44, 0xa4, 0, 7], // bipush, if_icmple
        "new java/lang/IllegalArgumentException",
        [0xbf], // athrow
      ],
    },
  ],
});
const reading = (name) => [`new ${SHADED}`, `string ${name}`, `invokespecial ${SHADED}.${MAKE}`];
const check = async (code, classes, java, { release = 8, catches } = {}) => {
  const main = { release, members: [{ is: MAIN, code, catches }] };
  const jar = library({ "shop/Main": main }, {}, "Main-Class: shop.Main");
  return (await checkApp(jar, { "lib-1.0.jar": library(classes) }, { java })).findings;
};
const severities = async (...given) => (await check(...given)).map(({ severity }) => severity);
const ASM_17 = { [SHADED]: asm(SHADED, 17) };

test("the limit of a relocated ASM is read from its code", async () => {
  expect(await check(reading("java.lang.String"), ASM_17, 21)).toMatchObject([
    {
      rule: "class-reader-outdated",
      severity: "error",
      entry: `lib-1.0.jar!/${SHADED}.class`,
      message:
        "lib-1.0.jar: lib.shaded.asm.ClassReader accepts classes up to Java 17, and so none of a later JDK",
      consequence: "IllegalArgumentException on Java 21",
      fix: expect.stringMatching(/^use a version of lib-1.0.jar that supports Java 21; /),
    },
  ]);
});

test.each([
  ["lib/shaded/asm/ClassWriter", []],
  ["lib/Scanner", ["warning"]],
])("a reader that only %s makes gives %j", async (name, expected) => {
  const classes = { ...ASM_17, [name]: running(reading("other")) };
  expect(await severities([`invokestatic ${name}.run()V`], classes, 21)).toEqual(expected);
});

test("where no Java is named, the fix does not stop at the first one that is too new", async () => {
  const [{ fix }] = await check(reading("java.lang.String"), ASM_17);
  expect(fix).toContain("supports Java 18, and each later Java that you run it on");
});

test.each([
  ["the JDK's class at the limit", reading("java.lang.String"), 17, {}, []],
  ["the JDK's class where no Java is named", reading("java.lang.String"), undefined, {}, ["warning"]],
  ["an own class past the limit", reading("shop.Main"), undefined, { release: 18 }, ["error"]],
  ["an unknown class on a Java past the limit", reading("other"), 21, {}, ["warning"]],
  ["an unknown class where no Java is named", reading("other"), undefined, {}, []],
  [
    "a caught refusal",
    reading("java.lang.String"),
    21,
    { catches: "java/lang/IllegalArgumentException" },
    [],
  ],
  ["a reader that nothing makes", [`checkcast ${SHADED}`], 21, {}, []],
])("%s", async (_, code, java, options, expected) => {
  expect(await severities(code, ASM_17, java, options)).toEqual(expected);
});

test.each(READER_USES)("$reader is known to read the classes of the $reads", async (use) => {
  const { reader, constantPrefix, methods, caller, reads } = use;
  const [[owner, name]] = methods;
  const call = `invokestatic ${owner}.${name}()V`;
  const limit = constantPrefix ? { members: [`static ${constantPrefix}17:I`] } : asm(reader, 17);
  const method = { is: `public static ${name}()V`, code: [`checkcast ${reader}`] };
  const classes = {
    [reader]: limit,
    [owner]: { members: [method, ...(owner === reader ? limit.members : [])] },
    ...(caller && { [caller]: { members: [{ is: "public static run()V", code: [call] }] } }),
  };
  const code = [caller ? `invokestatic ${caller}.run()V` : call];
  expect(await severities(code, classes, 17, { release: 17 })).toEqual([]);
  expect(await severities(code, classes, 21, { release: 17 })).toEqual(reads === "jdk" ? ["error"] : []);
  expect(await severities(code, classes, 21, { release: 21 })).toEqual(["error"]);
});
