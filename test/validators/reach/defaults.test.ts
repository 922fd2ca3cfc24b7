import { FEATURES, INJECTING } from "../../../validators/facts/frameworks/features.js";
import { running } from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { annotated, MINT, reached } from "./sources/support.js";

const [ERROR, WARNING] = [["error till/Till"], ["warning till/Till"]];
const MAKE = ["new till/Till", [0x59], "invokespecial till/Till.<init>()V"]; // dup

describe("a property of a library's object", () => {
  const OPEN = [...MAKE, "invokevirtual till/Till.open()V"];
  const opened = (code, { own, members } = {}) => {
    const till = assemble("till/Till", {
      "private coinSlot:Ljava/lang/String;": "",
      "public <init>()V": "aload 0, invokespecial java/lang/Object.<init>()V, return",
      "public setCoinSlot(Ljava/lang/String;)V":
        "aload 0, aload 1, putfield till/Till.coinSlot:Ljava/lang/String;, return",
      "public open()V": `aload 0, getfield till/Till.coinSlot:Ljava/lang/String;, ifnull end, ${MINT}, end:, return`,
      ...members,
    });
    return reached(code, {}, { "till/Till.class": till }, { own });
  };

  test("keeps its default if nothing calls the setter", async () => {
    expect(await opened(OPEN)).toEqual(WARNING);
    expect(await opened(OPEN, { own: { "application.yml": "till:\n  drawer: a\n" } })).toEqual(WARNING);
  });

  test("is data once code calls the setter", async () => {
    const set = [...MAKE, [0x01], "invokevirtual till/Till.setCoinSlot(Ljava/lang/String;)V"];
    expect(await opened([...set, ...OPEN])).toEqual(ERROR);
  });

  test.each([
    ["application.yml", "till:\r\n  coin-slot: a\r\n"],
    ["META-INF/spring/beans.xml", '<property name="coinSlot" value="a"/>'],
    ["till.properties", "\uFEFFCOIN_SLOT=a"],
  ])("is data if %s names it", async (path, text) => {
    expect(await opened(OPEN, { own: { [path]: text } })).toEqual(ERROR);
  });

  test("has the default that the constructor gives it", async () => {
    const members = {
      "public <init>()V": "aload 0, string a, putfield till/Till.coinSlot:Ljava/lang/String;, return",
    };
    expect(await opened(OPEN, { members })).toEqual(ERROR);
  });

  test("has a default other than zero only if all constructors agree", async () => {
    const set = (value) => `aload 0, int ${value}, putfield till/Till.isOpen:Z, return`;
    const members = (other) => ({
      "private isOpen:Z": "",
      "public <init>()V": set(1),
      "public <init>(I)V": set(other),
      "public setOpened(Z)V": "aload 0, iload 1, putfield till/Till.isOpen:Z, return",
      "public open()V": `aload 0, getfield till/Till.isOpen:Z, ifne end, ${MINT}, end:, return`,
    });
    expect(await opened(OPEN, { members: members(1) })).toEqual(WARNING);
    expect(await opened(OPEN, { members: members(0) })).toEqual(ERROR);
  });

  test("is data if a method that is no setter writes it", async () => {
    const members = {
      "public start()V": "aload 0, string a, putfield till/Till.coinSlot:Ljava/lang/String;, return",
    };
    expect(await opened(OPEN, { members })).toEqual(ERROR);
  });

  test.each([...INJECTING])("is data in a class that has to do with @%s", async (name) => {
    expect(await opened(OPEN, { members: { [`private mark:Lsome/${name};`]: "" } })).toEqual(ERROR);
  });
});

describe("a library's public switch", () => {
  const switched = (code, own) => {
    const till = assemble("till/Till", {
      "public static isFast:Z": "",
      "static <clinit>()V": "int 0, putstatic till/Till.isFast:Z, return",
      "public static run()V": `getstatic till/Till.isFast:Z, ifeq end, ${MINT}, end:, return`,
    });
    return reached([...code, "invokestatic till/Till.run()V"], {}, { "till/Till.class": till }, { own });
  };

  test("keeps its default until the application sets it or names it", async () => {
    expect(await switched([])).toEqual(WARNING);
    expect(await switched([[0x04], "putstatic till/Till.isFast:Z"])).toEqual(ERROR); // iconst_1
    expect(await switched([], { "application.properties": "till.is-fast=true" })).toEqual(ERROR);
  });
});

describe("toString, which only the JDK calls,", () => {
  const classes = {
    "till/Till": {
      members: ["public <init>()V", { is: "public toString()Ljava/lang/String;", code: [MINT] }],
    },
    "till/Maker": running(MAKE),
    "till/Shop": running("invokestatic till/Maker.run()V"),
  };

  test.each([
    ["is a warning for a library's inner object", ["invokestatic till/Shop.run()V"], WARNING],
    [
      "is an error if the application names the class",
      ["invokestatic till/Shop.run()V", "ldc till/Till"],
      ERROR,
    ],
    ["is an error if the application has the object made", ["invokestatic till/Maker.run()V"], ERROR],
  ])("%s", async (_, code, expected) => {
    expect(await reached(code, classes)).toEqual(expected);
  });
});

const FILES = ["config/application.yml", "META-INF/validation.xml"];

describe.each(FEATURES.flatMap((feature) => feature.code.map((code) => [code, feature])))(
  "what lies behind %s",
  (code, { words = [], types = [], file }) => {
    const [name, method = "run"] = code.split(".");
    const classes = {
      [name]: { members: [{ is: `public static ${method}()V`, code: ["invokestatic till/Till.run()V"] }] },
      "till/Till": running(MINT),
    };
    const using = (own) =>
      reached(`invokestatic ${name}.${method}()V`, classes, {}, { own, javas: { minJava: 11 } });

    test("is off by default, and on once the application asks for it", async () => {
      expect(await using({})).toEqual(WARNING);
      const ways = [
        ...words.map((word) => ({ "application.properties": `some.${word}=a` })),
        ...types.map((type) => ({ "shop/Web.class": assemble("shop/Web", { [`private a:L${type};`]: "" }) })),
        ...(file ? [{ [FILES.find((path) => file.test(path))]: "" }] : []),
      ];
      for (const own of ways) expect(await using(own)).toEqual(ERROR);
    });
  },
);

test("a component that a scan finds in a library asks for a feature too", async () => {
  const LOADER = "org/springframework/boot/env/YamlPropertySourceLoader";
  const COMPONENT = "org/springframework/stereotype/Component";
  const classes = {
    [LOADER]: { members: [{ is: "public static load()V", code: ["invokestatic till/Till.run()V"] }] },
    "till/Till": running(MINT),
    "till/Setup": annotated(COMPONENT, "org/springframework/context/annotation/ComponentScan"),
  };
  const after = (code) =>
    reached([...code, `invokestatic ${LOADER}.load()V`], classes, { "application.yml": "" });
  expect([await after([]), await after(["ldc till/Setup"])]).toEqual([WARNING, ERROR]);
});
