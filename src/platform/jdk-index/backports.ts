import type { History } from "./history.js";
import { lend } from "./select.js";

interface Backport {
  readonly name: string;
  /** Names of fields and methods. Without them, the whole class. */
  readonly members?: readonly string[];
  /** The release that brought it. */
  readonly from: number;
  readonly to: readonly number[];
}

const THREAD_BEAN = "com/sun/management/ThreadMXBean";
const KEY_ENCAPSULATION = [
  "DecapsulateException",
  "KEM",
  "KEM$Decapsulator",
  "KEM$Encapsulated",
  "KEM$Encapsulator",
  "KEMSpi",
  "KEMSpi$DecapsulatorSpi",
  "KEMSpi$EncapsulatorSpi",
];

/** What updates added to a release after ct.sym recorded it. Found by comparison with those updates' class files. */
const BACKPORTS: readonly Backport[] = [
  {
    name: "java/lang/Character$UnicodeBlock",
    members: ["CJK_UNIFIED_IDEOGRAPHS_EXTENSION_E"],
    from: 9,
    to: [8],
  },
  { name: THREAD_BEAN, members: ["getThreadInfo", "dumpAllThreads"], from: 10, to: [8] },
  { name: THREAD_BEAN, members: ["getCurrentThreadAllocatedBytes"], from: 14, to: [8, 11] },
  { name: THREAD_BEAN, members: ["getTotalThreadAllocatedBytes"], from: 21, to: [8, 11, 17] },
  {
    name: "jdk/net/ExtendedSocketOptions",
    members: ["TCP_KEEPIDLE", "TCP_KEEPINTERVAL", "TCP_KEEPCOUNT"],
    from: 11,
    to: [8],
  },
  { name: "jdk/jshell/tool/JavaShellToolBuilder", members: ["interactiveTerminal"], from: 17, to: [11] },
  ...KEY_ENCAPSULATION.map((name) => ({ name: `javax/crypto/${name}`, from: 21, to: [17] })),
];

export function addBackports(history: History): void {
  for (const { name, members, from, to } of BACKPORTS) {
    for (const release of to) {
      if (members === undefined) lend(history, name, from, release);
      else lendMembers(history, name, members, from, release);
    }
  }
}

function lendMembers(
  history: History,
  name: string,
  wanted: readonly string[],
  from: number,
  to: number,
): void {
  const shapes = history.get(name);
  const source = shapes?.get(from);
  const target = shapes?.get(to);
  if (!shapes || !source || !target) throw new Error(`ct.sym lacks ${name} for Java ${from} or ${to}`);
  const lent = [...source.members].filter(([, member]) => wanted.includes(member.name));
  shapes.set(to, { ...target, members: new Map([...lent, ...target.members]) });
}
