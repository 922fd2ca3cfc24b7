import { nameProblem } from "../../../validators/modules/identifiers.js";

// These follow the documentation of Character.isJavaIdentifierStart and isJavaIdentifierPart.
const START = /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u;
const PART = /[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}\0-\x08\x0e-\x1b\x7f-\x9f]/u; // eslint-disable-line no-control-regex

const charactersBelow = (limit) =>
  Array.from({ length: limit }, (_, code) => String.fromCharCode(code)).filter(
    (character) => character !== ".",
  );

test("refuses no character that Java allows, and in Latin-1 all others", () => {
  const misjudged = (limit, isWrong) =>
    charactersBelow(limit).filter(
      (character) =>
        isWrong(START.test(character), nameProblem(`${character}a`) === undefined) ||
        isWrong(PART.test(character), nameProblem(`a${character}`) === undefined),
    );
  expect(misjudged(0x10000, (isLegal, isTaken) => isLegal && !isTaken)).toEqual([]);
  expect(misjudged(0x100, (isLegal, isTaken) => isLegal !== isTaken)).toEqual([]);
});
