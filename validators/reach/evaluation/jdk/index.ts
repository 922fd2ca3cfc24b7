import type { Model, Models } from "../machine.js";
import { classOf, ENVIRONMENT, numberOf, type Value } from "../values.js";
import { CLASS_LOADERS, CLASSES, findInLookup } from "./classes.js";
import { ARRAYS, ITERATOR, ITERATORS, LIST, LISTS, makeList, MAPS, newList, reverse } from "./collections.js";
import { LOOKUPS, MEMBERS_OF_CLASSES, METHOD_TYPES } from "./members.js";
import {
  BOOLEANS,
  CHARACTERS,
  DECIMALS,
  DOUBLES,
  FLOATS,
  INTEGERS,
  LONGS,
  MATH,
  NUMBERS,
} from "./numbers.js";
import { opaqueModel, SOURCE_VERSIONS } from "./opaque.js";
import { OPTIONAL, OPTIONALS } from "./optionals.js";
import { MATCHER, MATCHERS, PATTERNS } from "./patterns.js";
import { ACCESSIBLE, FIELDS, HANDLES, METHODS, newInstance } from "./reflection.js";
import { BUILDERS, STRINGS } from "./strings.js";
import {
  ACCESS_CONTROLLER,
  getBoolean,
  getInteger,
  PROPERTIES,
  RUNTIME,
  specificationVersion,
  SYSTEM,
  VERSION,
  VERSIONS,
} from "./system.js";
import { TOKENIZER, TOKENIZERS } from "./tokenizers.js";
import { ENUM, ENUMS, getClass, OBJECTS } from "./types.js";

/** The methods of the JDK that tests of the environment are made of. The result of any other is data. */
const MODELS = new Map<string, Models>([
  ["[", ARRAYS],
  ["java/lang/Boolean", { ...BOOLEANS, getBoolean }],
  ["java/lang/Character", CHARACTERS],
  ["java/lang/Class", { ...CLASSES, ...MEMBERS_OF_CLASSES, newInstance }],
  ["java/lang/ClassLoader", CLASS_LOADERS],
  ["java/lang/Double", DOUBLES],
  [ENUM, ENUMS],
  ["java/lang/Float", FLOATS],
  ["java/lang/Integer", { ...INTEGERS, getInteger }],
  ["java/lang/Long", { ...LONGS, getLong: getInteger }],
  ["java/lang/Math", MATH],
  ["java/lang/Number", NUMBERS],
  ["java/lang/Object", { getClass }],
  ["java/lang/Runtime", RUNTIME],
  [VERSION, VERSIONS],
  ["java/lang/String", STRINGS],
  ["java/lang/StringBuffer", BUILDERS],
  ["java/lang/StringBuilder", BUILDERS],
  ["java/lang/System", SYSTEM],
  ["java/lang/invoke/MethodHandle", HANDLES],
  ["java/lang/invoke/MethodHandles$Lookup", { ...LOOKUPS, findClass: findInLookup }],
  ["java/lang/invoke/MethodType", METHOD_TYPES],
  ["java/lang/management/RuntimeMXBean", { getSpecVersion: specificationVersion }],
  ["java/lang/reflect/AccessibleObject", ACCESSIBLE],
  ["java/lang/reflect/Constructor", { ...ACCESSIBLE, newInstance }],
  ["java/lang/reflect/Field", FIELDS],
  ["java/lang/reflect/Method", METHODS],
  ["java/math/BigDecimal", DECIMALS],
  ["java/security/AccessController", ACCESS_CONTROLLER],
  [LIST, LISTS],
  ["java/util/ArrayList", { "<init>": newList }],
  ["java/util/Arrays", { asList: makeList }],
  ["java/util/Collections", { reverse }],
  ["java/util/HashMap", MAPS],
  [ITERATOR, ITERATORS],
  ["java/util/Map", MAPS],
  ["java/util/List", { of: makeList }],
  ["java/util/Objects", OBJECTS],
  [OPTIONAL, OPTIONALS],
  ["java/util/Properties", PROPERTIES],
  ["java/util/Set", { of: makeList }],
  [TOKENIZER, TOKENIZERS],
  [MATCHER, MATCHERS],
  ["java/util/concurrent/ConcurrentHashMap", MAPS],
  ["java/util/concurrent/ConcurrentMap", MAPS],
  ["java/util/regex/Pattern", PATTERNS],
  ["javax/lang/model/SourceVersion", SOURCE_VERSIONS],
]);

const MUTABLE = new Set(["java/lang/StringBuffer", "java/lang/StringBuilder", TOKENIZER]);

const PRIMITIVE_OF_BOX = {
  Boolean: "boolean",
  Byte: "byte",
  Character: "char",
  Short: "short",
  Integer: "int",
  Long: "long",
  Float: "float",
  Double: "double",
  Void: "void",
};

const CONSTANTS = new Map<string, Value>([
  ["java/lang/Boolean.TRUE", numberOf(true)],
  ["java/lang/Boolean.FALSE", numberOf(false)],
  ["java/io/File.separator", ENVIRONMENT],
  ["java/io/File.separatorChar", ENVIRONMENT],
  ["java/io/File.pathSeparator", ENVIRONMENT],
  ["java/io/File.pathSeparatorChar", ENVIRONMENT],
  ...Object.entries(PRIMITIVE_OF_BOX).map(([box, name]) => [`java/lang/${box}.TYPE`, classOf(name)] as const),
]);

export function modelOf(owner: string, name: string): Model | undefined {
  const models = MODELS.get(owner.startsWith("[") ? "[" : owner);
  return models !== undefined && Object.hasOwn(models, name) ? models[name] : opaqueModel(owner, name);
}

/** Whether it is a class that no jar can bring. */
export function isJdkName(name: string): boolean {
  return name.startsWith("java/") || name.startsWith("[");
}

/** Whether the models change the objects of this class. */
export function isMutable(name: string): boolean {
  return MUTABLE.has(name);
}

/** The value of a static field of the JDK, if it is known. */
export function jdkConstant(owner: string, name: string): Value | undefined {
  return isJdkName(owner) ? CONSTANTS.get(`${owner}.${name}`) : undefined;
}
