import {
  findingsOf,
  layers,
  MANIFEST,
  moduleInfo,
  plainJar,
  validate,
  versioned,
  zipFile,
} from "../../support/index.js";

const classes = layers({ 8: { "demo/A": {}, "demo/B": {} }, 11: { "demo/A": {}, "demo/B": {} } });
const findings = (text) => findingsOf(zipFile({ ...(text && { [MANIFEST]: text }), ...classes }));

test.each([
  [undefined, "the jar has no manifest"],
  ["A: b\n", "the manifest lacks Multi-Release: true"],
  ["Multi-Release: true \n", 'the value of Multi-Release is "true "'],
  ["Multi-Release: true\nMulti-Release: false\n", 'the value of Multi-Release is "false"'],
  ["Multi-Release: tr\n ue\n", "folded across lines"],
  ["A: b\nMulti-Release: true", "has no line end"],
  ["A: b\n\nName: x\nMulti-Release: true\n", "in a per-entry section"],
])("%j is one error", (text, cause) => {
  expect(findings(text)).toEqual([
    expect.stringMatching(new RegExp(`^error multi-release-missing: .*${cause}`)),
  ]);
});

test.each(["multi-release: TRUE\r", "Multi-Release: true\n", "A: b\r\nMulti-Release: true\r\n\r\n"])(
  "%j enables the layers",
  (text) => {
    expect(findings(text)).toEqual([]);
  },
);

test("another library's descriptor only warns, and is not judged as ours", () => {
  const jar = plainJar({
    [versioned(9, "module-info.class")]: moduleInfo("other", { exports: ["other"] }),
    [versioned(9, "OSGI-INF/MANIFEST.MF")]: "",
  });
  expect(validate(jar).findings).toMatchObject([
    {
      rule: "multi-release-missing",
      severity: "warning",
      fix: expect.stringMatching(/^delete META-INF\/versions\/9\/module-info.class/),
    },
  ]);
});
