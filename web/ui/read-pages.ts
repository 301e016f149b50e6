import type { List } from "../../client/index.ts";

/** The first pages of a list, as one. They are read again from the top, so a live list has no gaps or repeats. */
export async function readPages<Item>(
  read: (cursor?: string) => Promise<List<Item>>,
  pages: number,
): Promise<List<Item>> {
  let list = await read();
  for (let page = 1; page < pages && list.nextCursor; page++) {
    const next = await read(list.nextCursor);
    list = { ...next, items: [...list.items, ...next.items] };
  }
  return list;
}
