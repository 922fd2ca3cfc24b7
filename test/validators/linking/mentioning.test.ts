import { openJar } from "../../../src/index.js";
import { NameFilter } from "../../../validators/classfile/name-filter.js";
import { classesMentioning } from "../../../validators/linking/mentioning.js";
import { classFile, zipFile } from "../../support/index.js";

test("a jar that is searched by blocks gives each class that mentions a name, in order", () => {
  const users = new Set([0, 127, 128, 2500, 4199]);
  const nameOf = (index) => `p/C${String(index).padStart(4, "0")}`;
  const files = Array.from({ length: 4200 }, (_, index) => ({
    name: `${nameOf(index)}.class`,
    content: classFile(nameOf(index), { interfaces: users.has(index) ? ["q/Wanted"] : [] }),
    stored: true,
  }));
  const jar = openJar(zipFile(files));
  const found = (classes) =>
    classesMentioning(jar, new NameFilter({ classes })).map(({ className }) => className);
  const others = Array.from({ length: 40 }, (_, index) => `q/Other${index}`);

  expect(found(["q/Wanted"])).toEqual([...users].map(nameOf));
  expect(found(["q/Wanted", ...others])).toEqual([...users].map(nameOf));
  expect(found(["q/Unwanted"])).toEqual([]);
});
