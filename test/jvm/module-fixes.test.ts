import { tempFolder, validate, versioned } from "../support/index.js";
import {
  constructor,
  DROP,
  FIRST,
  loads,
  pack,
  provider,
  SECOND,
  SERVICE,
  SERVICE_FILE,
  soundPlan,
  WORK,
  work,
} from "./modules/plan.js";
import { JAVAS } from "../support/jdk.js";
import { java, probe } from "./modules/probe.js";

const MAIN = { members: ["public static main([Ljava/lang/String;)V"] };
const NAMED = "Automatic-Module-Name: demo";
const internal = (name) => name.replaceAll(".", "/");

function makeForeign(plan) {
  Object.assign(plan, { name: "org.json", module: { exports: ["org/json"] } });
  Object.assign(plan.layers[8], { "org/json/Parser": {}, "demo/app/Main": MAIN });
  plan.headers.push(NAMED, "Main-Class: demo.app.Main");
}

function deleteDescriptor(plan, path) {
  if (path === versioned(plan.descriptorIn, "module-info.class")) plan.descriptorIn = undefined;
}

function moveMainToLayer(plan) {
  plan.layers[11]["demo/api/Main"] = MAIN;
  plan.headers.push("Main-Class: demo.api.Main");
}

/** Each case spoils a sound plan. Then `mend` does what the finding's fix says, with the groups of the pattern `fix`. */
const CASES = [
  {
    rule: "module-refused",
    spoil: ({ module }) => Object.assign(module, { base: "static java.base", release: 10 }),
    descriptorIn: 11,
    fix: /^drop the clause/,
    mend: ({ module }) => (module.base = "mandated java.base"),
  },
  {
    rule: "module-refused",
    spoil: ({ layers }) => (layers[8].Loose = {}),
    fix: /or delete (\w+)\.class$/,
    mend: ({ layers }, name) => delete layers[8][name],
  },
  {
    rule: "module-refused",
    spoil: ({ module }) => (module.packages = ["demo/app", "demo/impl"]),
    fix: /as javac wrote it, without one$/,
    mend: ({ module }) => delete module.packages,
  },
  {
    rule: "module-refused",
    descriptorIn: undefined,
    spoil: ({ files, headers }) => headers.push(NAMED) && (files[SERVICE_FILE] += "other.Provider\n"),
    fix: /^move (\S+) to a service file/,
    mend: ({ files }, line) => (files[SERVICE_FILE] = files[SERVICE_FILE].replace(line, "")),
  },
  {
    rule: "module-incomplete",
    spoil: ({ layers }) => (layers[8][WORK] = work("ldc java/sql/Driver", DROP)),
    fix: /^add "requires (\S+);"/,
    mend: ({ module }, name) => module.requires.push(name),
  },
  {
    rule: "module-incomplete",
    spoil: ({ layers }) => (layers[8][WORK] = work(...loads(SERVICE))),
    fix: /^add "uses (\S+);"/,
    mend: ({ module }, name) => module.uses.push(internal(name)),
  },
  {
    rule: "module-incomplete",
    spoil(plan) {
      plan.listsPackages = true;
      plan.layers[8]["demo/extra/Helper"] = work();
      plan.layers[8][WORK] = work("invokestatic demo/extra/Helper.run()V");
    },
    fix: /as javac wrote it, without one$/,
    mend: (plan) => (plan.listsPackages = false),
  },
  {
    rule: "module-descriptor-mismatch",
    spoil: ({ module }) => module.exports.push("demo/gone"),
    fix: /or drop the clause$/,
    mend: ({ module }) => module.exports.pop(),
  },
  {
    rule: "service-mismatch",
    spoil: ({ files }) => (files[SERVICE_FILE] = "demo.impl.First\n"),
    fix: /^add (\S+) to (\S+)$/,
    mend: ({ files }, name, file) => (files[file] += name),
  },
  {
    rule: "service-mismatch",
    spoil: ({ module }) => (module.provides = [[SERVICE, [FIRST]]]),
    fix: /^add (\S+) to a clause "provides (\S+) with"/,
    mend: ({ module }, name, service) => new Map(module.provides).get(internal(service)).push(internal(name)),
  },
  {
    rule: "provider-unusable",
    spoil: ({ files }) => (files[SERVICE_FILE] = `\uFEFF${files[SERVICE_FILE]}`),
    fix: /without a byte order mark$/,
    mend: ({ files }) => (files[SERVICE_FILE] = files[SERVICE_FILE].slice(1)),
  },
  {
    rule: "provider-unusable",
    spoil: ({ files }) => (files[SERVICE_FILE] = `demo.impl.First\n${SECOND}`),
    fix: /^write (\S+)$/,
    mend: ({ files }, name) => (files[SERVICE_FILE] = files[SERVICE_FILE].replace(SECOND, name)),
  },
  {
    rule: "provider-unusable",
    spoil: ({ layers }) => (layers[8][FIRST].members = [constructor("public", undefined, "(I)V")]),
    fix: /^give it a public constructor without parameters$/,
    mend: ({ layers }) => layers[8][FIRST].members.push(constructor()),
  },
  {
    rule: "missing-provider",
    spoil: ({ layers }) => (layers[17][FIRST] = provider({ release: 17 })) && delete layers[8][FIRST],
    fix: /^add a base copy of (\S+) /,
    mend: ({ layers }, name) => (layers[8][internal(name)] = provider()),
  },
  {
    rule: "automatic-module-name",
    descriptorIn: undefined,
    spoil: ({ headers }) => headers.push("Automatic-Module-Name: demo.2d-native"),
    fix: /^name it (\S+)$/,
    mend: ({ headers }, name) => headers.splice(-1, 1, `Automatic-Module-Name: ${name}`),
  },
  { rule: "foreign-descriptor", spoil: makeForeign, fix: /^delete (\S+),/, mend: deleteDescriptor },
  {
    rule: "multi-release-missing",
    spoil(plan) {
      makeForeign(plan);
      plan.layers[11][WORK] = { ...work(), release: 11 };
      plan.headers.shift();
    },
    fix: /^delete (\S+), .*; then add (.*) to the main section/,
    mend(plan, path, header) {
      deleteDescriptor(plan, path);
      plan.headers.push(header);
    },
  },
  {
    rule: "base-too-new",
    descriptorIn: 8,
    spoil: ({ module }) => (module.release = 17),
    fix: /--release (\d+)$/,
    mend: ({ module }, release) => (module.release = Number(release)),
  },
  {
    rule: "expectation-unmet",
    descriptorIn: 17,
    options: { expectModule: "demo" },
    spoil() {},
    fix: /^add (.*) to the manifest/,
    mend: ({ headers }, header) => headers.push(header),
  },
  {
    rule: "entry-point-missing",
    spoil: moveMainToLayer,
    fix: /^add a base copy of (\S+),/,
    mend: ({ layers }, name) => (layers[8][internal(name)] = { ...MAIN, release: 7 }),
  },
  {
    rule: "entry-point-missing",
    spoil: ({ layers, headers }) =>
      headers.push("Main-Class: Main.class") && (layers[8]["demo/app/Main"] = MAIN),
    fix: /^write (\S+),/,
    mend: ({ headers }, name) => headers.splice(-1, 1, `Main-Class: ${name}`),
  },
  {
    rule: "new-public-class",
    spoil: moveMainToLayer,
    fix: /^add a base class with the same API: /,
    mend: ({ layers }) => (layers[8]["demo/api/Main"] = { ...MAIN, release: 7 }),
  },
  {
    rule: "bundle-invalid",
    spoil: ({ headers }) =>
      headers.push("Bundle-SymbolicName: demo", "Export-Package: demo.api,META-INF.versions.9"),
    fix: /^drop it from Export-Package/,
    mend: ({ headers }) => headers.splice(-1, 1, "Export-Package: demo.api"),
  },
];

function mended({ rule, spoil, fix, mend, options, ...rest }, index) {
  const plan = soundPlan({ descriptorIn: 9, ...rest });
  const check = () => validate(pack(plan), { minJava: 8, ...options }).findings;
  spoil(plan);
  const advice = check().find((finding) => finding.rule === rule)?.fix;
  expect(advice).toMatch(fix);
  mend(plan, ...fix.exec(advice).slice(1));
  const hasMain = plan.headers.some((header) => header.startsWith("Main-Class"));
  return { name: `case${index}`, bytes: pack(plan), steps: plan.steps, findings: check(), hasMain };
}

const folder = tempFolder();
let jars;
let results;
beforeAll(() => {
  jars = CASES.map(mended);
  results = probe(jars, folder);
});

test.each(CASES.map(({ rule, fix }, index) => [rule, fix, index]))(
  "%s: the fix %s works",
  (rule, fix, index) => {
    const { name, findings, hasMain } = jars[index];
    expect(findings).toEqual([]);
    expect(results[index].filter(({ outcome }) => outcome !== "ok")).toEqual([]);
    // Java 8 has one path, and the others have two.
    const made = results[index].filter(({ step }) => step.startsWith("load")).map(({ detail }) => detail);
    expect(made).toEqual(Array(2 * JAVAS.length - 1).fill("demo.impl.First demo.impl.Second"));
    for (const release of hasMain ? [JAVAS[0], JAVAS.at(-1)] : [])
      expect(java(release, ["-jar", `${name}.jar`], folder)).toMatchObject({ status: 0 });
  },
);
