import { table, u2, u4 } from "../../support/pool-builder.js";
import {
  constructor,
  DROP,
  factory,
  FIRST,
  loads,
  MADE,
  NO_STACK_MAPS,
  provider,
  SECOND,
  SERVICE,
  SERVICE_FILE,
  WORK,
  work,
} from "./plan.js";

// Each mutation changes a plan, with choices from a seeded source. Many of the choices are harmless.

const ODD_CLASSES = ["Loose", "demo/api/a-b", "demo/api/int", "demo.api.Dotted", "[Ldemo/api/Service;"];
const ATTRIBUTES =
  `Code Signature Synthetic Deprecated BootstrapMethods RuntimeVisibleTypeAnnotations SourceFile
  SourceDebugExtension RuntimeVisibleAnnotations NestHost Record Custom`.split(/\s+/);

const anyLayer = ({ pick }) => pick([8, 8, 11, 17, 21]);

export const DESCRIPTOR_MUTATIONS = {
  version({ module, descriptorIn }, { pick }) {
    module.release = pick(
      [8, 9, 10, 11, 12, 17, 21, 25].filter((java) => descriptorIn === 8 || java <= descriptorIn),
    );
    module.header = { ...module.header, minor: pick([0, 0, 0, 1, 65535]) };
  },
  header({ module }, { pick }) {
    const odd = [
      { flags: "module public" },
      { flags: "" },
      { name: "other" },
      { superName: "java/lang/Object" },
      { interfaces: [SERVICE] },
      { members: ["count:I"] },
      { members: ["native run()V"] },
    ];
    module.header = { ...module.header, ...pick(odd) };
  },
  name(plan, { pick }) {
    plan.name = pick([
      "",
      "a-b",
      "a b",
      "a:b",
      "a\\:b",
      "a@b",
      "a\\b",
      "a\\\\b",
      "a\u0001",
      "1a",
      "java.base",
    ]);
  },
  javaBase({ module, descriptorIn }, { pick }) {
    module.base = pick([
      null,
      ...["mandated", "synthetic", "static", "transitive"].map((flag) => `${flag} java.base`),
    ]);
    module.release = pick(descriptorIn === 9 ? [9] : [9, 10]);
  },
  requires({ module }, { pick }) {
    module.requires.push(
      ...pick([
        ["java.sql", "static java.sql"],
        ["java.base"],
        ["demo"],
        ["static a:b"],
        ["static other.library"],
        ["synthetic java.xml@no-version"],
        ["java.xml.bind"],
        ["static java.xml.bind"],
        ["jdk.jpackage"],
        ["static jdk.jpackage"],
        ["jdk.scripting.nashorn"],
      ]),
    );
  },
  grants({ module }, { pick }) {
    const clauses = ["demo/api", "demo/app", "demo/app to a b", "demo/app to a a", "demo/app to a@b"];
    module[pick(["exports", "opens"])].push(pick([...clauses, "demo/gone", "demo.app", "demo/a-b", ""]));
  },
  open({ module }, { chance }) {
    module.open = true;
    if (chance(0.5)) module.opens.push("demo/impl");
  },
  uses({ module }, { pick }) {
    const jdk = [
      "java/lang/Runnable",
      "java/sql/Driver",
      "java/net/spi/InetAddressResolverProvider",
      "java/util/random/RandomGenerator",
    ];
    module.uses.push(
      ...pick([
        [SERVICE, SERVICE],
        ...[SERVICE, "other/Service", ...jdk, ...ODD_CLASSES].map((name) => [name]),
      ]),
    );
  },
  provides({ module }, { pick }) {
    module.provides = pick([
      [],
      [[SERVICE, []]],
      [[SERVICE, [FIRST]]],
      [[SERVICE, [SECOND, FIRST, FIRST]]],
      [...module.provides, [SERVICE, [FIRST]]],
      [[SERVICE, [FIRST, SECOND, pick(["demo/impl/Gone", "demo/gone/Third", ...ODD_CLASSES])]]],
      [...module.provides, [pick(["Loose", "other/Service", "demo.api.Dotted"]), [FIRST]]],
    ]);
  },
  mainClass({ module }, { pick }) {
    module.mainClass = pick(["Loose", "demo/gone/Main", "demo.app.Main"]);
  },
  packages({ module }, { pick }) {
    const all = ["demo/api", "demo/impl", "demo/app"];
    const left = pick(all);
    const added = pick([
      left,
      "demo/none",
      "demo/a-b",
      "demo.x",
      "demo//x",
      "",
      "java/x",
      "META-INF/versions/9",
    ]);
    module.packages = pick([all.filter((name) => name !== left), [...all, added]]);
  },
  attributes({ module }, { pick }) {
    const name = pick(ATTRIBUTES);
    const flags = pick([1, 2, 6, 8, 12]);
    const hash = pick([[], [[7]]]);
    const plain = (pool) => pool.attribute(name, u2(0));
    module.attributes = pick([
      (pool, usual) => [...usual, plain(pool)],
      (pool, usual) => [plain(pool), ...usual, plain(pool)],
      (pool, usual) => [...usual, usual.findLast(Boolean)],
      (pool, usual) => usual.slice(1),
      (pool, usual) => [...usual, pool.attribute("ModuleTarget", u2(flags === 1 ? 0 : 999))],
      (pool, usual) => [...usual, pool.attribute("ModuleResolution", u2(flags))],
      (pool, usual) => {
        const hashes = table([[...pool.module("other"), ...table(hash)]]);
        return [...usual, pool.attribute("ModuleHashes", [...pool.text("SHA-256"), ...hashes])];
      },
    ]);
  },
};

/** These come alone, because we read no further in a damaged descriptor, while some JVMs do. */
export const DAMAGE = {
  length({ module }, { pick }) {
    const [declared, spare] = pick([
      [2, [0, 0]],
      [2, []],
      [-2, []],
    ]);
    module.attributes = (pool, [first, ...rest]) => [
      ...rest,
      [...first.slice(0, 2), ...u4(first.length - 6 + declared), ...first.slice(6), ...spare],
    ];
  },
  bytes(plan, { pick, below }) {
    const [place, bit] = [below(1000) / 1000, 1 << below(8)];
    const at = (bytes) => Math.floor(place * bytes.length);
    plan.spoil = pick([
      (bytes) => bytes.subarray(0, at(bytes)),
      (bytes) => Buffer.concat([bytes, Buffer.from([0])]),
      // The last bytes are the Module attribute, where any change keeps the names as they are.
      (bytes) =>
        bytes.map((byte, index) => (index === bytes.length - 1 - Math.floor(place * 40) ? byte ^ bit : byte)),
    ]);
  },
};

export const JAR_MUTATIONS = {
  strayFile({ files, module }, random) {
    const release = anyLayer(random);
    const folder = release === 8 ? "" : `META-INF/versions/${release}/`;
    const name = random.pick([
      "note.txt",
      "demo/notes/note.txt",
      "java/note.txt",
      "javax/xml/parsers/note.txt",
    ]);
    files[folder + name] = "";
    if (name.startsWith("demo") && random.chance(0.5)) module.opens.push("demo/notes");
    if (name.startsWith("javax")) module.requires.push("java.xml");
  },
  unversionedFile({ files }, { pick, chance }) {
    const [release, path] = pick([
      [9, "META-INF/note.txt"],
      [9, "META-INF/"],
      [17, "META-INF/note.txt"],
      [8, "demo/api/note.txt"],
      ["09", "demo/api/note.txt"],
      ["x", "demo/api/note.txt"],
    ]);
    files[`META-INF/versions/${release}/${path}`] = "";
    if (chance(0.4)) files[path] = "";
  },
  recordedVersion({ module }, { pick }) {
    module.version = pick(["", "1.0-", "one"]);
    module.requires.push(`static other.library@${pick(["", "1"])}`);
  },
  strayClass({ layers }, random) {
    layers[anyLayer(random)][random.pick(["Loose", "java/extra/Odd", "a-b/Odd", "demo/more/Odd"])] = {
      flags: "",
    };
  },
  splitPackage({ layers, module }, random) {
    layers[anyLayer(random)]["org/w3c/dom/Odd"] = { flags: "" };
    module.requires.push(random.pick(["java.xml", "java.sql"]));
  },
  serviceText({ files }, { pick }) {
    const second = [
      "",
      "demo.impl.Second;",
      "demo/impl/Second",
      "demo.impl.Second demo.impl.First",
      "// no",
      "/* no */",
    ];
    files[SERVICE_FILE] =
      pick(["", "", "", "\uFEFF", "\uFEFF# list\n", "# café\n\n"]) +
      pick(["demo.impl.First", "\t demo.impl.First # first", "demo.impl.First\f", "demo.impl.First\u00a0"]) +
      pick(["\n", "\r\n", "\r"]) +
      pick([
        "demo.impl.Second",
        "demo.impl.Second\ndemo.impl.First",
        pick(second),
        "other.Provider",
        "demo.impl.Second.class",
      ]);
  },
  serviceFile({ files }, { pick }) {
    const name = pick(["Loose", "a-b.Service", "nested/demo.Service", "other.Service", undefined]);
    if (name === undefined) delete files[SERVICE_FILE];
    else files[`META-INF/services/${name}`] = pick(["", "other.Provider"]);
  },
  providerShape({ layers }, random) {
    const base = "demo/impl/Base";
    layers[8][base] = provider({ flags: "abstract" });
    layers[anyLayer(random)][FIRST] = provider(
      random.pick([
        { flags: "" },
        { flags: "public abstract" },
        { flags: "public interface abstract", members: [] },
        { interfaces: [] },
        { interfaces: ["java/io/Serializable"] },
        { interfaces: [], superName: base, members: [constructor("public", base)] },
        { members: [constructor(random.pick(["", "protected", "private"]))] },
        { members: [constructor("public", undefined, "(I)V")] },
        { inner: [[FIRST, SECOND, `${random.pick(["public", "protected"])} static`]] },
        {
          ...NO_STACK_MAPS,
          interfaces: [],
          members: [factory(random.pick(["public static", "static"]), SERVICE)],
        },
        {
          ...NO_STACK_MAPS,
          members: [constructor(), factory("public static", random.pick([MADE, "java/lang/Object"]))],
        },
        { ...NO_STACK_MAPS, members: [factory("public static", SERVICE), factory("public static", MADE)] },
      ]),
    );
  },
  factoryOnly({ layers, files }) {
    layers[8][FIRST] = { ...NO_STACK_MAPS, members: [factory("public static", SERVICE)] };
    files[SERVICE_FILE] = "demo.impl.Second";
  },
  lateProvider({ layers }, { pick }) {
    layers[pick([11, 17, 21])][FIRST] = provider();
    delete layers[8][FIRST];
  },
  jdkUse({ layers, module }, random) {
    const code = random.pick([
      ["invokestatic java/util/logging/Logger.getGlobal()Ljava/util/logging/Logger;", DROP],
      ["getstatic java/util/logging/Level.INFO:Ljava/util/logging/Level;", DROP],
      ["ldc java/sql/Driver", DROP],
      ["ldc java/util/List", DROP],
    ]);
    layers[anyLayer(random)][WORK] = work(...code);
    if (random.chance(0.2)) layers[random.pick([11, 17])][WORK] = work();
    module.requires.push(...random.pick([[], [], ["java.logging"], ["java.sql"], ["java.se"], ["java.xml"]]));
  },
  serviceUse({ layers, module }, random) {
    const service = random.pick([SERVICE, "java/lang/Runnable"]);
    layers[anyLayer(random)][WORK] = work(...loads(service));
    if (random.chance(0.4)) module.uses.push(service);
  },
  newPackage({ layers }, random) {
    const layer = layers[anyLayer(random)];
    layer["demo/extra/Helper"] = work();
    layer[WORK] = work("invokestatic demo/extra/Helper.run()V");
  },
};
