import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Node reads this file of certificates before it runs any program, which says nothing about the program. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, SOURCE_DATE_EPOCH: undefined };

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a whole process under GNU time. Gives seconds, megabytes and what it printed. */
export function measure([program, ...args], exits = [0]) {
  const usage = join(tmpdir(), `mrjar-bench-${process.pid}.time`);
  const start = performance.now();
  const options = { env, encoding: "utf8", maxBuffer: 2 ** 30 };
  const { status, stdout, stderr, error } = spawnSync(
    "time",
    ["-qf", "%U %S %M", "-o", usage, program, ...args],
    options,
  );
  const wall = (performance.now() - start) / 1000;
  if (error) throw new Error(`the benchmark needs GNU time: ${error.message}`);
  if (!exits.includes(status)) throw new Error(`${program} ${args.join(" ")} gave ${status}: ${stderr}`);
  const [user, system, kibibytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  rmSync(usage);
  return { wall, cpu: user + system, memory: (kibibytes * 1024) / 1e6, status, stdout, stderr };
}

const MOST_ROUNDS = 15;
/** A round of this many seconds gains nothing to speak of from a warm disk cache. */
const LONG_ROUND = 3;

const spent = (results) => results.flat().reduce((sum, { wall }) => sum + wall, 0);

/** Whether another round like the earlier ones would end within `budget` seconds. */
export const hasTimeFor = (budget, rounds) =>
  rounds.length < MOST_ROUNDS && spent(rounds) * (1 + 1 / rounds.length) <= budget;

/**
 * Runs each of `sides` in turn, round after round, for up to `budget` seconds but at least once. Gives each side's results.
 * A short first round only warms the caches.
 */
export function alternate(budget, ...sides) {
  const round = () => sides.map((side) => side());
  const first = round();
  const rounds = [spent(first) < LONG_ROUND ? round() : first];
  while (hasTimeFor(budget, rounds)) rounds.push(round());
  return sides.map((_, index) => rounds.map((results) => results[index]));
}

export const middle = (results, key) => median(results.map((result) => result[key]));
export const megabytes = (results) => Math.round(Math.max(...results.map(({ memory }) => memory)));
export const peak = (results) => `${megabytes(results)} MB`;
export const seconds = (results) => `${middle(results, "wall").toFixed(2)} s`;

/** The median of the ratios of each round, so that a slow minute hits both sides. */
export const ratio = (ours, theirs, key) =>
  median(ours.map((result, round) => result[key] / theirs[round][key])).toFixed(2);

/** The cell that says whether a target is met. Each of `bounds` is a figure, the most that it may be, and its unit. */
export function target(...bounds) {
  if (bounds.length === 0) return "";
  const isMet = bounds.every(([figure, most]) => Number(figure) <= most);
  return `${bounds.map(([, most, unit = ""]) => most + unit).join(" and ")}: ${isMet ? "met" : "missed"}`;
}

export const besideHeader = (peer) => [
  ...["Work", "Wall ratio", "Target", "CPU ratio"],
  ...["Our time", `${peer}'s time`, "Our memory", `${peer}'s memory`],
];

/** The row under that header. `most` may bound the wall `ratio` and our `memory`. */
export function beside(name, [ours, theirs], most = {}) {
  const wall = ratio(ours, theirs, "wall");
  const bounds = [
    [wall, most.ratio],
    [megabytes(ours), most.memory, " MB"],
  ].filter(([, bound]) => bound !== undefined);
  const figures = [seconds(ours), seconds(theirs), peak(ours), peak(theirs)];
  return [name, wall, target(...bounds), ratio(ours, theirs, "cpu"), ...figures];
}

/** Prints a Markdown table, each row as soon as it is measured. */
export function printTable(header, rows) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  line(header);
  line(header.map(() => "---"));
  for (const row of rows) line(row);
  console.log();
}
