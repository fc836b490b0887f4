/** The dealer's language, from the catalogue that Django writes into the page. */

const WAIT_MS = 5000;

let catalogue: Record<string, string | string[]> = {};
let translated = false;

export function useCatalogue(translations: typeof catalogue): void {
  catalogue = translations;
  translated = true;
}

/** Adds a part that the page came without. If it doesn't come, its messages stay in English. */
export async function fetchMessages(part: "requests"): Promise<void> {
  if (!translated) return;
  try {
    const answer = await fetch(`/language/${part}/`, { signal: AbortSignal.timeout(WAIT_MS) });
    if (answer.ok) Object.assign(catalogue, await answer.json());
  } catch {
    // A request has a deadline, so its form must open in any case.
  }
}

export function isTranslated(): boolean {
  return translated;
}

/**
 * The text must be a literal, so that it can be found. `%(name)s` stands for a value. A `context`
 * tells apart two senses of the same English.
 */
export function t(
  text: string,
  values: Record<string, string | number> = {},
  context = "",
): string {
  const found = catalogue[context ? `${context}\u0004${text}` : text];
  return (typeof found === "string" ? found : text).replace(
    /%\((\w+)\)s/g,
    (whole, name: string) => `${values[name] ?? whole}`,
  );
}

// As it loads, so that a module may call `t` in its own constants.
const written = globalThis.document?.getElementById("catalogue")?.textContent;
if (written) useCatalogue(JSON.parse(written));
