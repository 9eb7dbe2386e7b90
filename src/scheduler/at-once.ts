/** Runs `work` for each item, `most` at a time, so that a slow one holds up no other. `work` must not fail. */
export async function eachAtOnce<T>(
  items: T[],
  most: number,
  shouldStop: () => boolean,
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const takeItems = async (): Promise<void> => {
    while (next < items.length && !shouldStop()) await work(items[next++]);
  };
  await Promise.all(Array.from({ length: most }, takeItems));
}
