import {
  Access,
  type ClassModel,
  type Member,
  memberOfKey,
  type Signature,
  packageOf,
} from "../classfile/class-model.js";
import { isSameText } from "../classfile/fingerprint.js";
import { nameInKey } from "./index-format.js";

type Members = readonly (readonly [owner: string, keys: readonly string[]])[];

/** How the API of a Java that the index was not built from differs from that of the one before it. Previews are left out. */
export interface LaterRelease {
  readonly release: number;
  readonly lostPackages: readonly string[];
  readonly lostClasses: readonly string[];
  /** A method that the class still inherits, such as `finalize`, is not lost. */
  readonly lostMembers: Members;
  /** Only the methods that a class of a jar can inherit. A reference that names a JDK class is not judged in any case. */
  readonly gainedMembers: Members;
}

const OBJECT = "Ljava/lang/Object;";
const STRING = "Ljava/lang/String;";
const HTTP = "java/net/http/Http";

/**
 * The sources are JEP 504, the JDK's symbol files for Java 26 (src/jdk.compiler/share/data/symbols/*-Q.sym.txt), and the
 * comparisons of 25.0.4 with 26.0.2 and of that with build 35 of Java 27 at https://javaalmanac.io/jdk/27/apidiff/26/.
 */
export const LATER_RELEASES: readonly LaterRelease[] = [
  {
    release: 26,
    lostPackages: ["java/applet"],
    lostClasses: [
      "java/beans/AppletInitializer",
      "javax/management/modelmbean/XMLParseException",
      "javax/swing/JApplet",
      "javax/swing/JApplet$AccessibleJApplet",
    ],
    lostMembers: [
      ["java/lang/Thread", ["stop:()V"]],
      ["java/net/DatagramSocketImpl", ["getTTL:()B", "setTTL:(B)V"]],
      ["java/net/MulticastSocket", ["getTTL:()B", "setTTL:(B)V", "send:(Ljava/net/DatagramPacket;B)V"]],
      [
        "java/beans/Beans",
        [
          `instantiate:(Ljava/lang/ClassLoader;${STRING}Ljava/beans/beancontext/BeanContext;Ljava/beans/AppletInitializer;)${OBJECT}`,
        ],
      ],
      ["javax/management/modelmbean/DescriptorSupport", [`<init>:(${STRING})V`, `toXMLString:()${STRING}`]],
      ["javax/swing/RepaintManager", ["addDirtyRegion:(Ljava/applet/Applet;IIII)V"]],
    ],
    gainedMembers: [
      [
        "java/awt/Robot",
        [
          ...["click:()V", "click:(I)V", "glide:(II)V", "glide:(IIII)V", "glide:(IIIIII)V"],
          ...["type:(C)V", "type:(I)V", "waitForIdle:(I)V"],
        ],
      ],
      ["java/lang/Process", ["close:()V"]],
      ["java/lang/management/MemoryMXBean", ["getTotalGcCpuTime:()J"]],
      [
        "java/math/BigInteger",
        ["rootn:(I)Ljava/math/BigInteger;", "rootnAndRemainder:(I)[Ljava/math/BigInteger;"],
      ],
      [`${HTTP}Request`, [`getOption:(L${HTTP}Option;)Ljava/util/Optional;`]],
      [`${HTTP}Request$Builder`, [`setOption:(L${HTTP}Option;${OBJECT})L${HTTP}Request$Builder;`]],
      [
        `${HTTP}Response$PushPromiseHandler`,
        [
          `applyPushPromise:(L${HTTP}Request;L${HTTP}Request;L${HTTP}Response$PushPromiseHandler$PushId;Ljava/util/function/Function;)V`,
          `notifyAdditionalPromise:(L${HTTP}Request;L${HTTP}Response$PushPromiseHandler$PushId;)V`,
        ],
      ],
      ...["Array", "Blob", "Clob", "SQLXML"].map((name) => [`java/sql/${name}`, ["close:()V"]] as const),
      [
        "java/sql/Connection",
        [
          `enquoteIdentifier:(${STRING}Z)${STRING}`,
          `enquoteLiteral:(${STRING})${STRING}`,
          `enquoteNCharLiteral:(${STRING})${STRING}`,
          `isSimpleIdentifier:(${STRING})Z`,
        ],
      ],
      ["java/util/Comparator", [`max:(${OBJECT}${OBJECT})${OBJECT}`, `min:(${OBJECT}${OBJECT})${OBJECT}`]],
    ],
  },
  {
    release: 27,
    lostPackages: [],
    lostClasses: [],
    lostMembers: [],
    gainedMembers: [
      ["java/math/BigDecimal", ["rootn:(ILjava/math/MathContext;)Ljava/math/BigDecimal;"]],
      ["java/security/KeyStore", [`getCreationInstant:(${STRING})Ljava/time/Instant;`]],
      ["java/security/KeyStoreSpi", [`engineGetCreationInstant:(${STRING})Ljava/time/Instant;`]],
    ],
  },
];

/** What a later release has made of a class of the release before it. */
export function classAfter(later: LaterRelease, model: ClassModel): ClassModel | undefined {
  const { name, flags, supertypes, permitted } = model;
  if (later.lostClasses.includes(name) || later.lostPackages.includes(packageOf(name))) return undefined;
  const keysIn = (members: Members): readonly string[] =>
    members.find(([owner]) => owner === name)?.[1] ?? [];
  const [lost, gained] = [keysIn(later.lostMembers), keysIn(later.gainedMembers)];
  if (lost.length + gained.length === 0) return model;
  const members = [
    ...model.members.filter(({ key }) => !lost.includes(key) && !gained.includes(key)),
    ...gained.map((key) => memberOfKey(key, Access.PUBLIC)),
  ];
  const member = (wanted: Signature): Member | undefined => members.find((one) => isSameText(one, wanted));
  return { name, flags, supertypes, permitted, members, member };
}

/** As a `NameFilter` takes them. */
export function memberNames(members: Members): (readonly [owner: string, name: string])[] {
  return members.flatMap(([owner, keys]) => keys.map((key) => [owner, nameInKey(key)] as const));
}
