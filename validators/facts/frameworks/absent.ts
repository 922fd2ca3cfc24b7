/** Packages that a later version of a library has dropped. Only the library itself is prepared to do without one. */
const DROPPED_PACKAGES = [{ library: "org/slf4j/", dropped: "org/slf4j/impl/" }];

/** Whether a class whose package is nowhere belongs to a library that is there, and so to no optional dependency. */
export function isPartOfLibrary(className: string, user: string): boolean {
  return DROPPED_PACKAGES.some(
    ({ library, dropped }) => className.startsWith(dropped) && !user.startsWith(library),
  );
}

/** Packages that a pom requires although the library works without them, so that frameworks exclude them. */
const EXCLUDED_PACKAGES = [
  "org/jboss/modules/",
  "org/eclipse/jetty/jndi/",
  "io/prometheus/metrics/tracer/initializer/",
];

export function isExcludedOnPurpose(className: string): boolean {
  return EXCLUDED_PACKAGES.some((name) => className.startsWith(name));
}
