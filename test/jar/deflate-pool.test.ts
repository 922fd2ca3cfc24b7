import { MIB } from "../../src/common/limits.js";
import { DeflatePool } from "../../src/jar/deflate-pool.js";

async function withPool(jobs, use) {
  const pool = new DeflatePool(jobs);
  try {
    return await use(pool);
  } finally {
    await pool.close();
  }
}

test("a thread starts when enough work has been found for it, and no more of them than the jobs allow", async () => {
  const sizes = await withPool(3, (pool) =>
    [3, 1, 1, 1, 100].map((megabytes) => {
      pool.expect(megabytes * MIB);
      return pool.size;
    }),
  );
  expect(sizes).toEqual([0, 1, 1, 2, 2]);
});

test("the last batch is not queued behind another", () =>
  withPool(2, async (pool) => {
    pool.expect(100 * MIB);
    expect(pool.hasRoom(1)).toBe(true);
    const answer = pool.pack({ pieces: [], compression: "fast" });
    expect([pool.hasRoom(2), pool.hasRoom(1)]).toEqual([true, false]);
    expect(await answer).toMatchObject({ pieces: [] });
  }));
