/** These screens' messages have a context of their own, and are fetched just before the screens. */

import { t as translate } from "../../language";

export function t(text: string, values: Record<string, string | number> = {}): string {
  return translate(text, values, "requests");
}
