/** Works on `size` items at a time. A failure waits for the rest of its group, so that no work outlasts the call. */
export async function inGroups<Item, Result>(
  items: Item[],
  size: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += size) {
    const group = items.slice(at, at + size).map(work);
    await Promise.allSettled(group);
    results.push(...(await Promise.all(group)));
  }
  return results;
}
