import fc from "fast-check";
import { edits, FUZZ, FUZZ_TIMEOUT, LEAKED, mutated } from "../../support/fuzz.js";
import { layers, manifest, MANIFEST, moduleInfo, validate, zipFile } from "../../support/index.js";
import { table, u2 } from "../../support/pool-builder.js";

const classes = layers({
  8: { "demo/Service": {}, "demo/Main": { superName: "demo/Service", members: ["public <init>()V"] } },
});
const FILES = {
  [MANIFEST]: manifest(
    "Main-Class: demo.Main",
    "Automatic-Module-Name: demo",
    "Bundle-SymbolicName: demo;singleton:=true",
    'Export-Package: demo;uses:="a,b";version=1',
    'Require-Capability: osgi.ee;filter:="(&(osgi.ee=JavaSE)(version=1.8))"',
  ),
  "META-INF/services/demo.Service": "# providers\ndemo.Main\n",
  "module-info.class": moduleInfo("demo", {
    requires: ["transitive java.sql@9"],
    exports: ["demo to other"],
    uses: ["java/sql/Driver"],
    provides: { "demo/Service": ["demo/Main"] },
    packages: ["demo"],
    mainClass: "demo/Main",
    attributes: (pool, usual) => [
      ...usual,
      pool.attribute("ModuleResolution", u2(2)),
      pool.attribute("ModuleHashes", [
        ...pool.text("SHA"),
        ...table([[...pool.module("other"), ...table([[7]])]]),
      ]),
    ],
  }),
};

test.each(Object.keys(FILES))(
  "a damaged %s gives findings in plain words",
  (name) => {
    fc.assert(
      fc.property(edits, (list) => {
        const { findings } = validate(zipFile({ ...FILES, ...classes, [name]: mutated(FILES[name], list) }));
        expect(
          findings.map(({ message, consequence, fix }) => message + consequence + fix).join(),
        ).not.toMatch(LEAKED);
      }),
      FUZZ,
    );
  },
  FUZZ_TIMEOUT,
);
