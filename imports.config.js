// For dependency-cruiser: imports run one way, those of types included.

/** From the top down. Each part may import from itself and from the parts after it. Each is a regular expression. */
const ORDER = [
  "src/tools/",
  "src/jvm/",
  "src/web/",
  "src/cli/",
  "src/index[.]ts$",
  "src/library/",
  "src/jar/",
  "src/prepublish/",
  "src/since/",
  "src/config/",
  "src/check/(?!validate[.]ts$)",
  "src/repair/",
  "src/check/validate[.]ts$",
  "src/packagings/",
  "src/settings/",
  "src/trace/",
  "src/reports/",
  "src/containers/",
  "src/pack200/",
  "src/zip/",
  "src/platform/",
  "src/common/",
  "validators/validator[.]ts$",
  "validators/trace/",
  "validators/rules/",
  "validators/merged/",
  "validators/faults/",
  "validators/api/",
  "validators/signatures/",
  "validators/modules/",
  "validators/reach/",
  "validators/linking/",
  "validators/facts/",
  "validators/jdk/",
  "validators/model/",
  "validators/classfile/",
  "validators/(?!validator)[^/]+[.]ts$",
];

const anyOf = (parts) => `^(${parts.join("|")})`;

export default {
  forbidden: [
    { name: "no-circles", severity: "error", from: {}, to: { circular: true } },
    ...ORDER.slice(1).map((part, above) => ({
      name: "imports-run-down",
      severity: "error",
      from: { path: `^${part}` },
      to: { path: anyOf(ORDER.slice(0, above + 1)) },
    })),
    {
      name: "every-folder-has-a-place-in-the-order",
      severity: "error",
      from: {},
      to: { path: "^(src|validators)/", pathNot: anyOf(ORDER) },
    },
  ],
  options: {
    includeOnly: "^(src|validators)/",
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { conditionNames: ["node", "import", "default"] },
  },
};
