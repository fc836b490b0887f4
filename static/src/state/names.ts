/** The names that a dealer gives to layouts and watchlists. */

import { t } from "../language";

export const MOST_NAME = 30;

export function isName(stored: unknown): stored is string {
  return typeof stored === "string" && stored.trim() !== "" && stored.length <= MOST_NAME;
}

/** Why this name will not do, or else null. */
export function nameProblem(name: string, taken: string[]): string | null {
  if (!isName(name)) return t("Give a name of 1 to %(most)s characters.", { most: MOST_NAME });
  const clashes = taken.some((other) => other.toLowerCase() === name.toLowerCase());
  return clashes ? t("The name %(name)s is taken.", { name }) : null;
}
