import { Budget, DEFAULT_LIMITS } from "../src/limits.js";

function budgetFor(inputSize, limits) {
  return Object.assign(new Budget({ ...DEFAULT_LIMITS, ...limits }), { inputSize });
}

test("maxInflated bounds inflation, and not work", () => {
  const budget = budgetFor(10, { maxInflated: 100 });
  budget.countWork(1000, 0);
  budget.countInflated(100, 0);
  expect(() => budget.countInflated(1, 0)).toThrow(
    "it inflates to at least 101 bytes, past the limit of 100; raise it with --max-inflated",
  );
});

test("work past both its allowance and the ratio is refused as work", () => {
  const budget = budgetFor(10);
  budget.countInflated(5000, 5000);
  budget.countWork(5000, 5000);
  expect(() => budget.countWork(1, 5000)).toThrow(
    "reading it takes at least 501 steps of work for each of its bytes, past the limit of 200; raise it with --max-ratio",
  );
});
