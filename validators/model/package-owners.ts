import { cached } from "../collections.js";
import type { Artifact } from "./artifacts.js";

// A shaded jar does not record which artifact brought which class, so the names must tell: those of the artifact and of the package.

/** Segments that build tools and their users put between their own package and a relocated one. */
const RELOCATION_MARKS = /^(shaded?|shadow(ed)?|relocated|repackaged?|third_?party|vendor(ed)?|jarjar|deps)$/;
/** A package's name starts with one of these, so further inside they show a relocated name. Others, such as `io`, are also plain words. */
const NAME_STARTS = /^(com|org|javax|jakarta)$/;
/** Words of an artifact's name that its packages mostly lack. */
const FILLERS = /^(api|all|impl|java|jvm|jdk\w*|jre|lib|runtime|\d+)$/;
/** Much-bundled artifacts whose name says nothing of their package. */
const OTHER_NAMES = new Map([
  ["com.google.guava:guava", "com.google:common"],
  ["com.google.code.findbugs:jsr305", "javax:annotation"],
]);
/** Each package is held against each artifact: see `charge`. */
const MATCH_COST = 64;

interface Candidate {
  readonly artifact: Artifact;
  readonly group: readonly string[];
  readonly words: readonly string[];
  /** Whether a package in its group's namespace bears its name. Then its name or its group alone is a coincidence. */
  readonly hasNamedPackage: boolean;
}

/** How well a package's name fits an artifact. */
interface Fit {
  /** The number of the artifact's words, if the package has them all, and otherwise 0. */
  readonly words: number;
  readonly inNamespace: boolean;
  readonly inGroup: boolean;
}

/** Tells which of a jar's artifacts a package belongs to. */
export class PackageOwners {
  private readonly candidates: readonly Candidate[];
  private readonly owners = new Map<string, Artifact | undefined>();

  constructor(
    artifacts: readonly Artifact[],
    packages: Iterable<string>,
    /** The artifact that the others were bundled into. */
    private readonly own: Artifact | undefined,
    private readonly charge: (work: number) => void,
  ) {
    const names = [...packages].flatMap(namesIn);
    charge(MATCH_COST * artifacts.length * names.length);
    this.candidates = artifacts.map((artifact) => {
      const id = `${artifact.group}:${artifact.name}`;
      const [group = "", name = ""] = (OTHER_NAMES.get(id) ?? id).toLowerCase().split(":");
      const words = name.split(/[-._]/).filter((word) => !FILLERS.test(word));
      const candidate = { artifact, group: group.split("."), words, hasNamedPackage: true };
      return {
        ...candidate,
        hasNamedPackage: names.some((segments) => fitOf(candidate, segments).words > 0),
      };
    });
  }

  /** The innermost name decides. A library keeps what it relocated into itself, but the bundling artifact does not. */
  ownerOf(name: string): Artifact | undefined {
    return cached(this.owners, name, () => {
      const [innermost = [], ...outer] = namesIn(name).reverse();
      const library = (segments: string[]): Artifact | undefined => {
        const owner = this.bestFor(segments);
        return owner === this.own ? undefined : owner;
      };
      return this.bestFor(innermost) ?? outer.map(library).find((owner) => owner !== undefined);
    });
  }

  private bestFor(segments: readonly string[]): Artifact | undefined {
    this.charge(MATCH_COST * this.candidates.length * segments.length);
    const fits = this.candidates.map((candidate) => ({ ...candidate, ...fitOf(candidate, segments) }));
    const named = fits.filter(({ words, inNamespace }) => words > 0 && inNamespace);
    const likely = fits.filter(
      ({ artifact, words, inGroup, hasNamedPackage }) =>
        words > 0 || (inGroup && (!hasNamedPackage || artifact === this.own)),
    );
    // Several words say more than a group does: `org.apache.commons.io` is of `commons-io:commons-io`.
    const spelled = likely.filter(({ words }) => words > 1);
    const rivals = [named, spelled].find(({ length }) => length > 0) ?? likely;
    const best = rivals.filter(
      ({ words }) => named.length === 0 || named.every((other) => other.words <= words),
    );
    return best.length === 1 ? best[0]?.artifact : undefined;
  }
}

/** Whether a package's name holds another, as a relocation leaves it. */
export function isRelocated(name: string): boolean {
  return namesIn(name).length > 1;
}

/** Cuts `shop/shaded/org/h2` into `shop` and `org/h2`. */
function namesIn(name: string): string[][] {
  const names: string[][] = [[]];
  for (const segment of name.toLowerCase().split("/")) {
    const isMark = RELOCATION_MARKS.test(segment);
    if (isMark || NAME_STARTS.test(segment)) names.push([]);
    if (!isMark) names.at(-1)?.push(segment);
  }
  return names.filter(({ length }) => length > 0);
}

function fitOf({ group, words, hasNamedPackage }: Candidate, segments: readonly string[]): Fit {
  const differs = group.findIndex((segment, at) => segment !== segments[at]);
  const shared = differs < 0 ? group.length : differs;
  // Below `com.github` and `io.github`, the next segment tells whose namespace it is.
  const inNamespace = shared >= Math.min(group[1] === "github" ? 3 : 2, group.length);
  const plain = (word: string): string => (inNamespace ? word.replace(/s$/, "") : word);
  const present = segments.map(plain);
  const joined = present.indexOf(plain(words.join("")));
  const places = joined >= 0 ? [joined] : words.map((word) => present.indexOf(plain(word)));
  // Further inside a package's name, the words are there by chance. So is a single one that the group lacks, such as `core`.
  const last = Math.max(...places);
  // Two words may have one other segment before them, as in `io.netty.handler.codec.http`.
  const beyond = places.filter((place) => place >= shared).length;
  const isTelling = inNamespace
    ? last < shared + beyond + (beyond > 1 ? 1 : 0)
    : !hasNamedPackage &&
      (words.length > 1 ? last <= words.length + 1 : last <= 1 && group.includes(words[0] ?? ""));
  const hasWords = places.length > 0 && !places.includes(-1) && isTelling;
  return { words: hasWords ? words.length : 0, inNamespace, inGroup: shared === group.length };
}

/** The name that a package had before it was relocated, as far as its new name shows that. */
export function beforeRelocation(name: string): string {
  const segments = name.split("/");
  return segments.slice(-(namesIn(name).at(-1)?.length ?? segments.length)).join("/");
}
