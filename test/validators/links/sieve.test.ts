import fc from "fast-check";
import { openJar } from "../../../src/index.js";
import { siftReferences } from "../../../validators/classfile/sieve.js";
import { checkReference } from "../../../validators/links/check-reference.js";
import { doubtfulReferences } from "../../../validators/links/doubtful.js";
import { acrossViews } from "../../../validators/links/view.js";
import { FUZZ, FUZZ_TIMEOUT } from "../../support/fuzz.js";
import { layers, multiReleaseJar } from "../../support/index.js";

/** Each reference of each versioned class, with the full resolution's verdict in each view. */
function* sifted(jar) {
  for (const entry of jar.versioned) {
    const doubts = new Set(doubtfulReferences(jar, entry).map((reference) => JSON.stringify(reference)));
    for (const reference of entry.references()) {
      const check = (view) => checkReference(view, view.link(entry), reference);
      const verdicts = [...acrossViews(jar, jar.spanOf(entry), check)].map(({ result }) => result);
      yield { caller: entry.name, reference, isPassed: !doubts.has(JSON.stringify(reference)), verdicts };
    }
  }
}

const ACCESS = ["public", "protected", "", "private"];
const MEMBERS = ACCESS.flatMap((access) =>
  ["", "static", "final", "static final", "abstract"].map((modifiers) => `${access} ${modifiers}`),
);
const declared = (shift) =>
  MEMBERS.flatMap((_, index) => {
    const flags = MEMBERS[(index + shift) % MEMBERS.length];
    return [`${flags} f${index}:I`, `${flags} m${index}()V`];
  });
const usesOf = (owner) => [
  `new ${owner}`,
  `checkcast ${owner}`,
  ...[...MEMBERS.keys(), 99].flatMap((index) => [
    ...["getstatic", "putstatic", "getfield", "putfield"].map((use) => `${use} ${owner}.f${index}:I`),
    ...["virtual", "special", "static", "interface"].map((use) => `invoke${use} ${owner}.m${index}()V`),
  ]),
];
const code = { is: "static run()V", code: ["a/T", "a/Heir"].flatMap(usesOf) };

/** Those that may do more come first, so that a verdict that is wrongly kept for all callers shows in a later one. */
const CALLERS = {
  "a/A": { members: [code], superName: "a/T" },
  "a/B": { members: [code], interfaces: ["a/T"] },
  "b/A": { members: [code], superName: "a/T" },
  "b/B": { members: [code, "public m2()V"], superName: "a/T" },
  "b/C": { members: [code], interfaces: ["a/T"] },
  "b/D": { members: ["public notify()V"] },
};

const KINDS = [
  "public",
  "",
  "public abstract",
  "public final",
  "public interface abstract",
  "interface abstract",
];

describe.each([
  ["stays", {}, () => ({})],
  ["is sealed", { permits: ["a/A", "a/B"] }, () => ({})],
  ["is replaced by a later release", {}, (flags) => ({ 21: { "a/T": { flags, members: declared(7) } } })],
])("where the target %s", (_, options, later) => {
  test.each(KINDS)('the sieve passes only what links, for the flags "%s"', (flags) => {
    const target = { flags, members: [...declared(0), code], ...options };
    const jar = openJar(
      multiReleaseJar(
        layers({ 17: { "a/Heir": { superName: "a/T" }, "a/T": target, ...CALLERS }, ...later(flags) }),
      ),
    );
    const count = { passed: 0, failing: 0 };
    for (const { caller, reference, isPassed, verdicts } of sifted(jar)) {
      const links = verdicts.every((verdict) => verdict === "links");
      if (isPassed) expect({ caller, reference, links }).toMatchObject({ links: true });
      count.passed += Number(isPassed);
      count.failing += Number(!links);
    }
    expect(Math.min(count.passed, count.failing)).toBeGreaterThan(10);
  });
});

const FACES = ["a/I", "b/J"];
const NAMES = [...FACES, "a/A", "b/B", "a/C", "b/D"];
const INHERITED_USES = NAMES.flatMap((owner) => [
  ...["getstatic", "putstatic", "getfield", "putfield"].map((use) => `${use} ${owner}.f:I`),
  ...["virtual", "special", "static", "interface"].map((use) => `invoke${use} ${owner}.m()V`),
  `invokespecial ${owner}.<init>()V`,
]);

/** Its supertypes come before it in NAMES, or from outside the jar. */
function classAt(index) {
  const isFace = index < FACES.length;
  const classes = NAMES.slice(FACES.length, index);
  const member = (name) =>
    fc.oneof(
      fc.constant([]),
      fc.constantFrom(...MEMBERS).map((flags) => [`${flags} ${name}`]),
    );
  return fc.record({
    flags: fc.constantFrom(...(isFace ? KINDS.slice(-2) : ["public", "public", ...KINDS])),
    superName: fc.constantFrom("java/lang/Object", ...(isFace ? [] : ["other/Base", ...classes, ...classes])),
    interfaces: fc.subarray(["java/lang/Runnable", ...FACES.slice(0, index)], { maxLength: 1 }),
    members: fc
      .tuple(member("f:I"), member("m()V"), member("<init>()V"))
      .map((members) => [...members.flat(), { is: "static run()V", code: INHERITED_USES }]),
  });
}
const layerOf = (requiredKeys) =>
  fc.record(Object.fromEntries(NAMES.map((name, index) => [name, classAt(index)])), { requiredKeys });

test(
  "the sieve passes only what links, in any small hierarchy",
  () => {
    const sound = fc.property(layerOf(NAMES), layerOf([]), (first, later) => {
      const jar = openJar(multiReleaseJar(layers({ 17: first, 21: later })));
      const wrong = [...sifted(jar)].filter(
        ({ isPassed, verdicts }) => isPassed && verdicts.some((verdict) => verdict !== "links"),
      );
      expect(wrong).toEqual([]);
    });
    fc.assert(sound, FUZZ);
  },
  FUZZ_TIMEOUT,
);

test("the kernel alone passes the protected members that a class inherits", () => {
  const uses = ["getfield b/Heir.f:I", "invokevirtual b/Heir.m()V", "invokespecial a/Middle.m()V"];
  const jar = openJar(
    multiReleaseJar(
      layers({
        8: {
          "a/Face": { flags: "public interface abstract" },
          "a/Top": { members: ["protected f:I", "protected m()V"] },
          "a/Middle": { superName: "a/Top", interfaces: ["a/Face"] },
        },
        17: { "b/Heir": { superName: "a/Middle", members: [{ is: "run()V", code: uses }] } },
      }),
    ),
  );
  const copyNamed = (name) => {
    const entry = jar.classAt(name, 17);
    return { flags: entry?.summary().flags ?? 0, declarations: entry?.declarations(), until: Infinity };
  };
  const left = [];
  siftReferences(jar.versioned[0].load(), 17, Infinity, copyNamed, ({ use }) => left.push(use) < 0);
  expect(left).toEqual(["extends"]);
});
