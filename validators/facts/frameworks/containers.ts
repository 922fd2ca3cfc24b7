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

/** Each class whose literal the code of this type and its subtypes hands on becomes a component, annotated or not. */
export const REGISTRAR_TYPE = "org/springframework/context/annotation/ImportBeanDefinitionRegistrar";

const METADATA = "Lorg/springframework/core/type/AnnotationMetadata;";
const REGISTRY = "Lorg/springframework/beans/factory/support/BeanDefinitionRegistry;";

/** A container calls these methods of a component that has them, to learn of more components. */
export const IMPORTING_METHODS: readonly (readonly [name: string, descriptor: string])[] = [
  ["selectImports", `(${METADATA})[Ljava/lang/String;`],
  ["registerBeanDefinitions", `(${METADATA}${REGISTRY})V`],
  [
    "registerBeanDefinitions",
    `(${METADATA}${REGISTRY}Lorg/springframework/beans/factory/support/BeanNameGenerator;)V`,
  ],
];

/** A container calls the annotated methods of any object of these types. */
export const INSPECTED_TYPES: readonly string[] = ["com/google/inject/Module"];
