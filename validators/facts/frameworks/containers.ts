/** The methods of containers that make an object of the class which they are given, by the type that has them. */
export const REGISTERING_METHODS: ReadonlyMap<string, readonly string[]> = new Map([
  ["com/google/inject/binder/LinkedBindingBuilder", ["to", "toProvider"]],
  ["com/google/inject/Injector", ["getInstance"]],
  ["org/glassfish/hk2/utilities/binding/AbstractBinder", ["bind", "bindAsContract", "bindFactory"]],
  ["org/glassfish/jersey/internal/inject/AbstractBinder", ["bind", "bindAsContract", "bindFactory"]],
  ["javax/ws/rs/core/Configurable", ["register"]],
  ["jakarta/ws/rs/core/Configurable", ["register"]],
  ["io/dropwizard/jersey/setup/JerseyEnvironment", ["register"]],
]);

/**
 * The code of these types and their subtypes names the components that it imports by class literals. Other selectors, such as
 * that of Spring Data's web support, also name those that they leave out.
 */
export const SELECTING_TYPES: readonly string[] = [
  "org/springframework/context/annotation/AdviceModeImportSelector",
  "org/springframework/boot/autoconfigure/cache/CacheConfigurations",
];

/** A container calls this method of a component that has it. */
export const SELECTING_METHOD = [
  "selectImports",
  "(Lorg/springframework/core/type/AnnotationMetadata;)[Ljava/lang/String;",
] as const;

/** A container calls the annotated methods of any object of these types. */
export const INSPECTED_TYPES: readonly string[] = ["com/google/inject/Module"];
