/** What the server wrote into the page. */

const NAMES = [
  "slug",
  "name",
  "user",
  "logo",
  "home",
  "admin",
  "statements",
  "docs",
  "signIn",
  "signOut",
  "csrf",
] as const;

export type Page = Record<(typeof NAMES)[number], string>;

export function readPage(root: HTMLElement): Page {
  return Object.fromEntries(NAMES.map((name) => [name, root.dataset[name] ?? ""])) as Page;
}
