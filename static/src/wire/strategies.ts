/** The exchange's table of strategies. It never changes, so it comes once, from the API. */

import type { Strategy } from "./objects";

export function namedStrategies(slug: string): () => Promise<Strategy[]> {
  let known: Strategy[] | undefined;
  return async () => {
    if (known) return known;
    const response = await fetch(`/api/v1/sessions/${slug}/strategies/`);
    if (!response.ok) throw new Error(`The table of strategies gave HTTP ${response.status}`);
    known = (await response.json()).results as Strategy[];
    return known;
  };
}
