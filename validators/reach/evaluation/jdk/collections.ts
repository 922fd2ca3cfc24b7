import { arrayOf, elementsOf, newObject } from "../heap.js";
import type { Model, Models } from "../machine.js";
import { DONE, returning } from "../outcome.js";
import {
  DATA,
  dependsOnData,
  isSame,
  loseAll,
  NULL,
  numberIn,
  numberOf,
  objectIn,
  type Slot,
  textIn,
  unknownAmong,
  type Value,
} from "../values.js";
import type { Way } from "../ways.js";
import { pure } from "./pure.js";

/** The types of the lists and sets whose elements are known, and of their iterators. */
export const LIST = "java/util/AbstractCollection";
export const ITERATOR = "java/util/ListIterator";

export function listOf(way: Way, elements: readonly Slot[] | undefined): Value {
  const list = elements === undefined ? DATA : arrayOf(way, elements, LIST);
  if (list.kind === "object") list.object.isExact = false;
  return list;
}

export const makeList: Model = ({ machine, way, method, given }) => {
  const elements = method.descriptor.startsWith("([") ? elementsOf(machine.settle(given[0] ?? DATA)) : given;
  loseAll(elements ?? []);
  return elements && returning(listOf(way, elements));
};

export const reverse: Model = ({ machine, way, given: [list] }) => {
  const elements = elementsOf(list, LIST);
  elements?.reverse().forEach((element, index) => objectIn(list)?.write(machine, way, index, element));
  return elements && DONE;
};

/** Only a method without data has its new lists followed. It is the place where a list of versions is built. */
export const newList: Model = ({ way, given, hasData }) =>
  hasData || given.length > 1 ? undefined : returning(listOf(way, []));

export const LISTS: Models = {
  add({ way, given: [list, element, other] }) {
    if (element === undefined || other !== undefined) return undefined;
    objectIn(list)?.append(way, element);
    objectIn(element)?.lose();
    return DONE;
  },
  isEmpty: pure(([list]) => elementsOf(list, LIST) && objectIn(list)?.length === 0),
  size: pure(([list]) => elementsOf(list, LIST)?.length),
  get: pure(([list, index], { machine }) =>
    machine.settle(elementsOf(list, LIST)?.[numberIn(index) ?? -1] ?? DATA),
  ),
  contains: pure(([list, wanted = DATA], { machine }) => {
    const items = machine.settleAll(elementsOf(list, LIST) ?? [DATA]);
    if (items.some((item) => isSame(item, wanted))) return numberOf(true);
    return unknownAmong(items) ?? (wanted.kind === "object" ? undefined : false);
  }),
  iterator({ way, given: [list = DATA] }) {
    const iterator = newObject(ITERATOR, way, true).with("list", list).with("index", numberOf(0));
    iterator.isExact = false;
    return returning(iterator.value);
  },
};

function iterating(use: (rest: readonly Slot[]) => Slot | undefined, advances: boolean): Model {
  return ({ machine, way, given }) => {
    const iterator = objectIn(given[0]);
    const index = numberIn(machine.settle(iterator?.read("index") ?? DATA));
    const elements = elementsOf(iterator?.read("list"), LIST);
    if (index === undefined || elements === undefined) return undefined;
    if (advances) iterator?.write(machine, way, "index", numberOf(index + 1));
    const result = use(elements.slice(index));
    return result && returning(result);
  };
}

export const ITERATORS: Models = {
  hasNext: iterating((rest) => numberOf(rest.length > 0), false),
  next: iterating(([first]) => first, true),
};

export const ARRAYS: Models = {
  clone: pure(([array], { way }) => {
    const elements = elementsOf(array);
    return elements && arrayOf(way, elements);
  }),
};

const CLASS_NAME = /^[a-z]\w*(\.[\w$]+)+$/;

/** Where a class that loads classes asks a map for one by its name, that is a cache, and a miss gives the same in the end. */
const missCache: Model = ({ machine, entry, given: [, key = DATA] }) => {
  if (dependsOnData(key) || !machine.methods.loadsClasses(entry)) return undefined;
  return CLASS_NAME.test(textIn(machine.settle(key)) ?? "") ? returning(NULL) : undefined;
};

export const MAPS: Models = { get: missCache };
