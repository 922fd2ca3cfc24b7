import { EVERY_RELEASE, type Span } from "./releases.js";

/** Why a class loader cannot use an item of a manifest's `Class-Path`, which it reads as a URL relative to the jar. */
export interface ClassPathFault {
  readonly item: string;
  /** A clause that follows the item, such as "has no valid port". */
  readonly problem: string;
  readonly javas: Span;
  /** `drop`: it silently drops the jar that has the header. `throw`: it throws as it gets to the item. */
  readonly effect: "drop" | "throw";
}

type Reason = readonly [problem: string, javas: Span];

/** A JVM takes any letter for one here. */
const SCHEME = /^([a-z\x80-\uffff][a-z\d+.\x80-\uffff-]*):/i;
const AUTHORITY = /^\/\/(?!\/\/)(?:[^/?#@]*@)?(\[[^\]/?#]*\]|[^:/?#]*)(?::([^/?#]*))?/;

const SCHEMES = new Set(["file", "ftp", "http", "https", "jar", "mailto"]);
/** The Javas that lack a scheme which others have. */
const LACKING = new Map<string, Span>([
  ["jrt", { from: 8, until: 9 }],
  ["jmod", { from: 8, until: 9 }],
  ["netdoc", { from: 9, until: Infinity }],
]);
const CHECKING_HOSTS: Span = { from: 20, until: Infinity };
const THROWING_ON_ESCAPES: Span = { from: 8, until: 24 };

export function classPathFaults(header: string): ClassPathFault[] {
  return header.split(/[ \t\r\f]+/).flatMap((item): ClassPathFault[] => {
    const url = item.replace(/^url:/i, "");
    const reason = whyNoUrl(url);
    if (reason !== undefined) return [{ item, problem: reason[0], javas: reason[1], effect: "drop" }];
    const isFile = (SCHEME.exec(url)?.[1] ?? "file").toLowerCase() === "file";
    return isFile && !hasSoundEscapes(url.replace(/#.*/s, ""))
      ? [
          {
            item,
            problem: "has a % that starts no escape of UTF-8",
            javas: THROWING_ON_ESCAPES,
            effect: "throw",
          },
        ]
      : [];
  });
}

function whyNoUrl(url: string): Reason | undefined {
  const [prefix = "", written = "file"] = SCHEME.exec(url) ?? [];
  const scheme = written.toLowerCase();
  const rest = url.slice(prefix.length);
  if (!SCHEMES.has(scheme))
    return [`is read as a URL with the unknown scheme "${written}"`, LACKING.get(scheme) ?? EVERY_RELEASE];
  if (scheme === "mailto") return rest === "" ? ["is a URL without an address", EVERY_RELEASE] : undefined;
  if (scheme !== "jar") return whyNoAuthority(rest);
  const inner = rest.slice(0, Math.max(0, rest.lastIndexOf("!/")));
  return SCHEME.test(inner) && !/^jar:/i.test(inner)
    ? whyNoUrl(inner)
    : ["is not of the form jar:URL!/", EVERY_RELEASE];
}

function whyNoAuthority(rest: string): Reason | undefined {
  const [, host = "", port = ""] = AUTHORITY.exec(rest) ?? [];
  if (!/^(\+?\d*|-1)$/.test(port) || Number(port) >= 2 ** 31)
    return [`is read as a URL with the port "${port}"`, EVERY_RELEASE];
  const problem = `is read as a URL with the host "${host}"`;
  if (host.startsWith("[")) return /^\[[\da-f.]*:.*\]$/i.test(host) ? undefined : [problem, EVERY_RELEASE];
  return /["<>[\\\]^`{|}]/.test(host) ? [problem, CHECKING_HOSTS] : undefined;
}

function hasSoundEscapes(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}
