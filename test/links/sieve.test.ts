import { openJar } from "../../src/index.js";
import { checkReference } from "../../validators/links/check-reference.js";
import { doubtfulReferences } from "../../validators/links/doubtful.js";
import { acrossViews } from "../../validators/links/view.js";
import { layers, multiReleaseJar } from "../support/index.js";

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
    for (const entry of jar.versioned) {
      const doubts = new Set(doubtfulReferences(jar, entry).map((reference) => JSON.stringify(reference)));
      for (const reference of entry.references()) {
        const check = (view) => checkReference(view, view.link(entry), reference);
        const links = [...acrossViews(jar, jar.spanOf(entry), check)].every(
          ({ result }) => result === "links",
        );
        const isPassed = !doubts.has(JSON.stringify(reference));
        if (isPassed) expect({ caller: entry.name, reference, links }).toMatchObject({ links: true });
        count.passed += Number(isPassed);
        count.failing += Number(!links);
      }
    }
    expect(Math.min(count.passed, count.failing)).toBeGreaterThan(10);
  });
});
