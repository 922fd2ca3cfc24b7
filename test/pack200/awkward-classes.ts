// Classes that javac would not write, on which a packer can go wrong.
import { classFile } from "../support/class-builder.js";
import { table, u2, u4 } from "../support/pool-builder.js";

export const filesOf = (contents) =>
  Object.entries(contents).map(([name, bytes]) => ({
    name,
    bytes: Buffer.from(bytes),
    modified: 1e9,
    deflate: true,
  }));

const withCode = (name, code) => classFile(name, { members: [{ is: "public static run()V", code }] });
const mentioning = (name) => [{ is: "public static run()V", code: [`checkcast ${name}`] }];

export const AWKWARD = filesOf({
  "a/Root.class": classFile("java/lang/Object", { superName: null, release: 1, minor: 3 }),
  // The two classes disagree about the flags of the nested class, and the third does not know that it is nested.
  "a/Outer.class": classFile("a/Outer", {
    inner: [
      ["a/Outer$In", "a/Outer", "public"],
      ["a/Outer$1", null],
    ],
  }),
  "a/Outer$In.class": classFile("a/Outer$In", { inner: [["a/Outer$In", "a/Outer", ""]] }),
  "a/Unaware.class": classFile("a/Unaware", { members: mentioning("a/Outer$In") }),
  "a/HalfAware.class": classFile("a/HalfAware", {
    members: mentioning("a/Outer$In"),
    inner: [["a/Outer$1", null]],
  }),
  "a/Names.class": classFile("a/Names", {
    inner: [
      ["a/Names$", "a/Names"],
      ["a/$1$X", null],
      ["a/Names$1x", "a/Names"],
      ["a/Names$$Y", "a/Names$"],
      ["a/Names$é", "a/Names"],
      ["a/Names$2$Z", "a/Names$2"],
      ["a/Names$2", null],
    ],
  }),
  "a/Host.class": classFile("a/Host", { release: 11, nestMembers: ["a/Guest", "a/Outer$In"] }),
  "a/Guest.class": classFile("a/Guest", { release: 11, nestHost: "a/Host" }),
  "a/Marked.class": classFile("a/Marked", {
    attributes: (pool) => [pool.attribute("Synthetic", []), pool.attribute("Mark", [])],
  }),
  "a/Types.class": classFile("a/Types", {
    members: [{ is: "static final s:Ljava/lang/String;", value: "(La/L<L;)V" }, "public run(La/L<L;)V"],
  }),
  "a/Wide.class": withCode("a/Wide", [
    [196, 21, 1, 0],
    [196, 132, 1, 0, 0xff, 0xfe],
    [200, ...u4(5)],
    [168, 0, 4],
    [17, 0x80, 0],
  ]),
  // The usual coding of jumps cannot hold this one.
  "a/Far.class": withCode("a/Far", [Array(30_000).fill(0), [167, ...u2(-30_000)]]),
  "a/Switch.class": withCode("a/Switch", [
    [171, 0, 0, 0, ...u4(12), ...u4(0)],
    [170, 0, 0, 0, ...u4(0), ...u4(-(2 ** 31)), ...u4(-(2 ** 31)), ...u4(-12)],
  ]),
  "a/NoRecords.class": classFile("a/NoRecords", {
    attributes: (pool) => [pool.attribute("InnerClasses", table([]))],
  }),
});
