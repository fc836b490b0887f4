/** A list kept in the browser's storage. Where storage is blocked or full, it is just not kept. */

export interface Shelf<Item> {
  read(): Item[];
  write(items: Item[]): void;
}

/** Keeps the list for this tab only, through reloads and signing in again. */
export function tabShelf<Item>(key: string): Shelf<Item> {
  return {
    read() {
      try {
        const items: unknown = JSON.parse(sessionStorage.getItem(key) ?? "[]");
        return Array.isArray(items) ? items : [];
      } catch {
        return [];
      }
    },
    write(items) {
      try {
        sessionStorage.setItem(key, JSON.stringify(items));
      } catch {
        // The page still holds the list, and only a reload would lose it.
      }
    },
  };
}
