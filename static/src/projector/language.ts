/** The projector's messages have a context of their own, which keeps them out of the terminal's page. */

import { t as translate } from "../language";

export function t(text: string, values: Record<string, string | number> = {}): string {
  return translate(text, values, "projector");
}
