/** What can be changed in a held order, and the requests that a dealer's changes make. */

import { tryDecimal } from "../figures/decimal";
import { t } from "../language";
import type { BranchChanges, BrokerOrder } from "../wire/broker";
import { DraftError, price } from "./draft";

export interface Amendable {
  name: string;
  branch: number;
  field: "price" | "trigger";
  value: string;
}

export function amendableIn({ branches }: BrokerOrder): Amendable[] {
  return branches.flatMap((terms, branch) =>
    (["trigger", "price"] as const).flatMap((field) => {
      const value = terms[field] ?? (field === "trigger" && terms.trail ? "" : null);
      if (value === null || terms.state === "dropped") return [];
      return [{ name: `${field}-${branch}`, branch, field, value }];
    }),
  );
}

/** One for each branch that has changed. */
export function branchChanges(fields: Amendable[], typed: Record<string, string>): BranchChanges[] {
  const changes = new Map<number, BranchChanges>();
  for (const { name, branch, field, value } of fields) {
    const text = typed[name];
    if (text === undefined || tryDecimal(text.trim()) === (tryDecimal(value) ?? undefined))
      continue;
    changes.set(branch, { ...changes.get(branch), branch, [field]: price(field, text) });
  }
  if (changes.size === 0) throw new DraftError("price", t("Nothing has changed."));
  return [...changes.values()];
}
