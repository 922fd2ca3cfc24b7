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
  return { wall, cpu: user + system, memory: (kibibytes * 1024) / 1e6, stdout, stderr };
}

/** Runs each of `sides` in turn, `runs` times after one round that warms the disk cache. Gives each side's results. */
export function alternate(runs, ...sides) {
  const rounds = Array.from({ length: runs + 1 }, () => sides.map((side) => side())).slice(1);
  return sides.map((_, index) => rounds.map((round) => round[index]));
}

export const middle = (results, key) => median(results.map((result) => result[key]));
export const peak = (results) => `${Math.round(Math.max(...results.map(({ memory }) => memory)))} MB`;
export const seconds = (results) => `${middle(results, "wall").toFixed(2)} s`;

/** The median of the ratios of each round, so that a slow minute hits both sides. */
export const ratio = (ours, theirs, key) =>
  median(ours.map((result, round) => result[key] / theirs[round][key])).toFixed(2);

/** Prints a Markdown table, each row as soon as it is measured. */
export function printTable(header, rows) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  line(header);
  line(header.map(() => "---"));
  for (const row of rows) line(row);
  console.log();
}
