import { findingsOf, multiReleaseJar, versioned } from "../../support/index.js";

test("warns of META-INF, once even if identical, and not of OSGI-INF", () => {
  const jar = multiReleaseJar({
    "META-INF/services/a.B": "",
    [versioned(11, "META-INF/services/a.B")]: "",
    [versioned(11, "OSGI-INF/MANIFEST.MF")]: "",
  });
  expect(findingsOf(jar)).toEqual(["warning versioned-meta-inf: META-INF/services/a.B cannot be versioned"]);
});
