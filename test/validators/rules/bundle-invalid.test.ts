import { findingsOf, layers, multiReleaseJar } from "../../support/index.js";

const classes = layers({ 8: { "demo/api/A": {} }, 11: { "demo/late/B": { flags: "" } } });
const findings = (...headers) =>
  findingsOf(multiReleaseJar(classes, "Bundle-SymbolicName: demo", ...headers));
const requiring = (filter, more = "") =>
  `Require-Capability: other;x="a,b", osgi.ee;filter:="${filter}"${more}`;

test.each([
  requiring("(osgi.ee=UNKNOWN)"),
  requiring("(&(osgi.ee=JavaSE)(version=1.11))"),
  "Bundle-RequiredExecutionEnvironment: JavaSE-8",
])("%s is unknown", (header) => {
  expect(findings(header)).toEqual([
    expect.stringMatching(/^warning bundle-invalid: .* which no OSGi framework offers$/),
  ]);
});

test.each([
  requiring("(&(osgi.ee=JavaSE)(version=1.8))"),
  requiring("(| (osgi.ee=UNKNOWN) (&(osgi.ee=JavaSE/compact1)(version=11.0)))"),
  requiring("(&(osgi.ee=JavaSE)(version>=8))"),
  requiring("(osgi.ee=UNKNOWN)", ";resolution:=optional"),
  "Bundle-RequiredExecutionEnvironment: Other-1, J2SE-1.5",
  "Bundle-RequiredExecutionEnvironment: CDC-1.1/Foundation-1.1",
  'Export-Package: demo.api;uses:="gone.a,gone.b";version="1", demo.late;demo',
])("%s is sound", (header) => expect(findings(header)).toEqual([]));

test("exports of version directories and of absent packages", () => {
  expect(findings("Export-Package: demo.api;demo.gone;version=1,META-INF.versions.11.demo.late")).toEqual([
    "warning bundle-invalid: Export-Package takes version directories for packages: META-INF.versions.11.demo.late",
    "warning bundle-invalid: Export-Package names demo.gone, which the jar lacks",
  ]);
});

test("a package may come from an embedded jar, and a jar that is no bundle is not judged", () => {
  expect(findings("Export-Package: other", "Bundle-ClassPath: .,lib/other.jar")).toEqual([]);
  expect(findingsOf(multiReleaseJar(classes, "Export-Package: other"))).toEqual([]);
});
