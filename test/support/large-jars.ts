// Jars that grow in one direction. The benchmark times them, and the tests check their verdicts.
import { layers, multiReleaseJar, plainJar } from "./jars.js";

const times = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));

/** A class that calls the next one, and the hub. */
const link = (index, count, ...more) => [
  `demo/p${index % 50}/C${index}`,
  {
    members: [
      {
        is: "public static run()V",
        code: [
          `invokestatic demo/p${((index + 1) % count) % 50}/C${(index + 1) % count}.run()V`,
          "invokestatic demo/Hub.run()V",
        ],
      },
      ...more,
    ],
  },
];
const hub = (...more) => ({ "demo/Hub": { members: ["public static run()V", ...more] } });

export const manyClasses = (count) =>
  multiReleaseJar(
    layers({ 8: { ...hub(), ...times(count, (index) => link(index, count)) }, 11: hub("extra()V") }),
  );

export const manyVersionedClasses = (count) =>
  multiReleaseJar(
    layers({
      8: { ...hub(), ...times(count, (index) => link(index, count)) },
      11: times(count, (index) => link(index, count, "extra()V")),
    }),
  );

/** Each release has its own copy of the same ten classes. */
export const manyReleases = (count) =>
  multiReleaseJar(
    layers(
      times(count + 1, (layer) => [
        8 + layer,
        { ...hub(`r${layer}()V`), ...times(9, (index) => link(index, 9, `r${layer}()V`)) },
      ]),
    ),
  );

/** Each class extends the one before it, and calls a method of the first. `top` is the first one in release 11. */
export function deepHierarchy(depth, top = { members: ["run()V", "extra()V"] }) {
  const below = (index) => [
    `demo/C${index + 1}`,
    {
      superName: `demo/C${index}`,
      members: [{ is: `m${index}()V`, code: [`invokevirtual demo/C${index + 1}.run()V`] }],
    },
  ];
  return multiReleaseJar(
    layers({ 8: { "demo/C0": { members: ["run()V"] }, ...times(depth - 1, below) }, 11: { "demo/C0": top } }),
  );
}

/** A chain of package-private classes, each with the options for its index. */
export const chain = (depth, optionsFor) =>
  times(depth, (index) => [
    `demo/C${index}`,
    { flags: "", superName: index === 0 ? undefined : `demo/C${index - 1}`, ...optionsFor(index) },
  ]);

/** A main jar and libraries of 20 classes each. Every class calls the next one, and the last calls `end`. */
export function chainOfLibraries(count, end = "invokestatic java/lang/System.gc()V") {
  const nameOf = (index) => `lib${Math.floor(index / 20)}/C${index}`;
  const calling = (is, index) => ({
    members: [{ is, code: [index < 20 * count ? `invokestatic ${nameOf(index)}.run()V` : end] }],
  });
  const library = (first) =>
    times(20, (index) => [nameOf(first + index), calling("public static run()V", first + index + 1)]);
  return {
    main: plainJar(layers({ 8: { "shop/Main": calling("public static main([Ljava/lang/String;)V", 0) } })),
    libraries: Array.from({ length: count }, (_, index) => plainJar(layers({ 8: library(20 * index) }))),
  };
}
