import { classFile, moduleInfo, plainJar, versioned } from "../../support/index.js";

export const SERVICE = "demo/api/Service";
export const FIRST = "demo/impl/First";
export const SECOND = "demo/impl/Second";
export const MADE = "demo/impl/Made";
export const WORK = "demo/app/Work";
export const SERVICE_FILE = "META-INF/services/demo.api.Service";

// Instructions that the class builder does not name.
const THIS = [0x2a];
const DUPLICATE = [0x59];
const RETURN_VALUE = [0xb0];
export const RETURN = [0xb1];
export const DROP = [0x57];

/** A JVM verifies the classes of Java 6 without stack maps, which the class builder does not write. */
export const NO_STACK_MAPS = { release: 6 };

export function constructor(flags = "public", superName = "java/lang/Object", descriptor = "()V") {
  return { is: `${flags} <init>${descriptor}`, code: [THIS, `invokespecial ${superName}.<init>()V`] };
}

/** A method provider() that makes an instance of a class which no clause or file names. */
export function factory(flags, type) {
  const code = [`new ${MADE}`, DUPLICATE, `invokespecial ${MADE}.<init>()V`, RETURN_VALUE];
  return { is: `${flags} provider()L${type};`, code };
}

export const provider = (options) => ({ interfaces: [SERVICE], members: [constructor()], ...options });

export const work = (...code) => ({ members: [{ is: "public static run()V", code }] });

export const loads = (service) => [
  `ldc ${service}`,
  "invokestatic java/util/ServiceLoader.load(Ljava/lang/Class;)Ljava/util/ServiceLoader;",
  DROP,
];

/**
 * A sound library with a service, two providers and a class that does some work. A test changes it, and then `pack`s it.
 * `descriptorIn` is the layer of the descriptor (8 for the base), and `layers` holds the options of each class by release.
 */
export function soundPlan({ descriptorIn, headers = [] }) {
  return {
    descriptorIn,
    headers: ["Multi-Release: true", ...headers],
    name: "demo",
    module: {
      requires: [],
      exports: ["demo/api"],
      opens: [],
      uses: [],
      provides: [[SERVICE, [FIRST, SECOND]]],
    },
    /** Whether the descriptor lists the packages of these classes, as the jar tool makes it do. */
    listsPackages: false,
    spoil: (bytes) => bytes,
    layers: {
      8: {
        [SERVICE]: { flags: "public interface abstract" },
        [FIRST]: provider(),
        [SECOND]: provider(),
        [MADE]: provider(),
        [WORK]: work(),
      },
      11: {},
      17: {},
      21: {},
    },
    files: { [SERVICE_FILE]: "demo.impl.First\ndemo.impl.Second\n" },
    steps: ["load:demo.api.Service", "run:demo.app.Work"],
  };
}

export function pack(plan) {
  const inLayer = (release, path) => (release === 8 ? path : versioned(release, path));
  const files = { ...plan.files };
  for (const [release, classes] of Object.entries(plan.layers)) {
    for (const [name, options] of Object.entries(classes))
      files[inLayer(Number(release), `${name}.class`)] = classFile(name, options);
  }
  if (plan.descriptorIn !== undefined) {
    const packages = plan.listsPackages ? ["demo/api", "demo/impl", "demo/app"] : undefined;
    const descriptor = moduleInfo(plan.name, { packages, ...plan.module });
    files[inLayer(plan.descriptorIn, "module-info.class")] = plan.spoil(descriptor);
  }
  return plainJar(files, ...plan.headers);
}
