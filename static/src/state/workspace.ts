/** The dealer's layouts, joined to the session and to the preferences. */

import { computed, effect, signal } from "@preact/signals";
import { t } from "../language";
import { briefing } from "./briefing";
import type { Desk } from "./desk";
import { LAYOUTS_VERSION, Layouts, NO_LAYOUTS } from "./layouts";
import { duringLesson } from "./lesson-layout";
import { preference } from "./preferences";
import { LESSON, suitedLayout } from "./ready-layouts";

export class Workspace {
  readonly layouts: Layouts;
  /** False until it is known which layout to show, so that no other flashes past. */
  readonly settled = signal(false);

  constructor({ catalogue, stocks, stocksFresh, connection, messages }: Desk) {
    const { scenario } = briefing.peek();
    const suited = computed(() =>
      scenario ? LESSON : suitedLayout(catalogue.products.value, stocks.names.value.length > 0),
    );
    const stored = preference("layouts", NO_LAYOUTS, LAYOUTS_VERSION);
    this.layouts = new Layouts(scenario ? duringLesson(stored) : stored, suited);
    effect(() => {
      const offline = !["connecting", "live"].includes(connection.status.value);
      const listed = catalogue.fresh.value && stocksFresh.value;
      if (this.layouts.chosen.value || listed || offline) this.settled.value = true;
    });
    if (this.layouts.damaged || storedVersion() !== LAYOUTS_VERSION) {
      messages.say({
        tone: "warning",
        title: t("A saved layout could not be read"),
        detail: t("It is damaged, or from another release. A ready layout takes its place."),
      });
    }
  }
}

function storedVersion(): number {
  const written = globalThis.document?.getElementById("preferences")?.textContent;
  return JSON.parse(written ?? "{}").layouts?.version ?? LAYOUTS_VERSION;
}
