import { DEFAULT_LIMITS } from "../../src/common/limits.js";
import { ZipArchive } from "../../src/zip/archive.js";
import { inflateAhead } from "../../src/zip/inflate-ahead.js";
import { memorySource } from "../../src/zip/source.js";
import { zipFile } from "../support/index.js";

const open = (files) => new ZipArchive(memorySource(zipFile(files)), DEFAULT_LIMITS);
const text = (bytes) => bytes && Buffer.from(bytes).toString();
const isClass = ({ name }) => name.endsWith(".class");

const SOUND = [
  { name: "A.class", content: "one" },
  { name: "notes.txt", content: "not wanted" },
  { name: "B.class", content: "two", stored: true },
  { name: "C.class", content: "three" },
];
const DAMAGED = [...SOUND, { name: "D.class", content: "four", both: { crc: 1 } }];

test("the wanted entries of each zip are at hand afterwards", async () => {
  const zips = [open(SOUND), open(SOUND)];
  await inflateAhead(zips, isClass);
  for (const { files } of zips) {
    expect(files.filter(({ isAtHand }) => isAtHand).map(({ name }) => name)).toEqual(["A.class", "C.class"]);
    expect(files.map((file) => text(file.read()))).toEqual(["one", "not wanted", "two", "three"]);
  }
});

test("a damaged entry is still found to be so, and its neighbours are still read", async () => {
  const zip = open(DAMAGED);
  await inflateAhead([zip], isClass);
  expect(zip.files.map((file) => text(file.read()))).toEqual([
    "one",
    "not wanted",
    "two",
    "three",
    undefined,
  ]);
  expect(zip.files[4].damage()).toMatch(/CRC-32/);
});

test.each([
  ["sound", SOUND, false],
  ["damaged", DAMAGED, false],
  ["already inflated", SOUND, true],
])("readEach shows each wanted, sound entry of a zip that is %s", async (_, files, isAhead) => {
  const zip = open(files);
  if (isAhead) await inflateAhead([zip], isClass);
  const seen = [];
  zip.readEach(isClass, ({ name }, content) => seen.push(`${name} ${text(content)}`));
  expect(seen.sort()).toEqual(["A.class one", "B.class two", "C.class three"]);
});
