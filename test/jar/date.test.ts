import { fixedDate } from "../../src/jar/date.js";

const iso = (date, epoch = "") => new Date(fixedDate(date, epoch)).toISOString();

test.each([
  ["1980-01-01T00:00:02Z", "1980-01-01T00:00:02.000Z"],
  ["2099-12-31T23:59:59Z", "2099-12-31T23:59:59.000Z"],
  ["2022-02-12T12:30:00-05:30", "2022-02-12T18:00:00.000Z"],
  ["2022-02-12T12:30:00+05:30:15", "2022-02-12T06:59:45.000Z"],
  ["2022-02-12T12:30:00-00:00:30", "2022-02-12T12:30:30.000Z"],
  ["2022-02-12T12:30+02", "2022-02-12T10:30:00.000Z"],
  ["2022-02-12T12:30:01.5+02:00[Europe/Athens]", "2022-02-12T10:30:01.000Z"],
])("reads %s", (text, moment) => expect(iso(text)).toBe(moment));

test.each(["2022-02-12", "2022-02-12T12:30:00", "2022-02-30T12:30:00Z", "2022-02-12T24:00:00Z", "yesterday"])(
  "refuses %s",
  (text) => expect(() => iso(text)).toThrow(`the date "${text}" is not ISO-8601 with a zone`),
);

test.each(["1980-01-01T00:00:01Z", "1980-01-01T00:30:00+01:00", "2100-01-01T00:00:00Z"])(
  "%s is out of range",
  (text) => expect(() => iso(text)).toThrow("is not within 1980-01-01T00:00:02Z to 2099-12-31T23:59:59Z"),
);

test("SOURCE_DATE_EPOCH counts when no date is given", () => {
  expect(iso(undefined, "1700000000")).toBe("2023-11-14T22:13:20.000Z");
  expect(iso(undefined, "0")).toBe("1980-01-01T00:00:02.000Z");
  expect(iso("2020-01-01T00:00:00Z", "nonsense")).toBe("2020-01-01T00:00:00.000Z");
  expect(fixedDate(undefined, "")).toBeUndefined();
  expect(() => iso(undefined, "soon")).toThrow("SOURCE_DATE_EPOCH must be a whole number of seconds");
  expect(() => iso(undefined, "1700000000000")).toThrow("is not within");
});
