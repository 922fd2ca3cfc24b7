import { classFile } from "./class-builder.js";
import { table, u2 } from "./pool-builder.js";

const REQUIRES_FLAGS = { transitive: 0x20, static: 0x40, synthetic: 0x1000, mandated: 0x8000 };

/**
 * Builds a module-info.class, sound or not.
 *
 * `requires` holds "transitive java.sql" or "java.sql@17", and `base` is the clause for java.base, or `null` for none.
 * `exports` and `opens` hold "demo/api" or "demo/api to a b". `provides` maps services to lists of providers, or lists
 * such pairs. `attributes` gets the pool and the usual attributes, and gives those to write. `header` is passed on to
 * `classFile`.
 */
export function moduleInfo(name, options = {}) {
  const { release = 9, packages, mainClass, attributes = (pool, usual) => usual, header } = options;
  const usual = (pool) => [
    pool.attribute("Module", moduleAttribute(pool, name, options)),
    packages && pool.attribute("ModulePackages", table(packages.map(pool.package))),
    mainClass && pool.attribute("ModuleMainClass", pool.class(mainClass)),
  ];
  return classFile(header?.name ?? "module-info", {
    release,
    flags: "module",
    superName: null,
    attributes: (pool) => attributes(pool, usual(pool)),
    ...header,
  });
}

function moduleAttribute(pool, name, options) {
  const { open, version, base = "java.base", requires = [], exports = [], opens = [] } = options;
  const { uses = [], provides = {} } = options;
  const optional = (text) => (text === undefined ? u2(0) : pool.text(text));
  const requirement = (clause) => {
    const words = clause.split(" ");
    const [module, compiled] = words.pop().split("@");
    const flags = words.reduce((all, word) => all | REQUIRES_FLAGS[word], 0);
    return [...pool.module(module), ...u2(flags), ...optional(compiled)];
  };
  const grant = (clause) => {
    const [granted, , ...to] = clause.split(" ");
    return [...pool.package(granted), ...u2(0), ...table(to.map(pool.module))];
  };
  const provision = ([service, providers]) => [...pool.class(service), ...table(providers.map(pool.class))];
  return [
    ...pool.module(name),
    ...u2(open ? 0x20 : 0),
    ...optional(version),
    ...table([...(base === null ? [] : [base]), ...requires].map(requirement)),
    ...table(exports.map(grant)),
    ...table(opens.map(grant)),
    ...table(uses.map(pool.class)),
    ...table((Array.isArray(provides) ? provides : Object.entries(provides)).map(provision)),
  ];
}
