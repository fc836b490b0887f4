/** A wide screen: the dock, and the bar under it. */

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../language";
import { QuickEntry } from "../../panels/quick-entry";
import { useDesk } from "../../parts/desk-context";
import { featureOf } from "../../state/features";
import { Workspace } from "../../state/workspace";
import { Alerts } from "../alerts";
import { FindButton } from "../find-button";
import { Glyph } from "../glyph";
import { Guide } from "../guide";
import { openMenu } from "../menu";
import { stage } from "../navigation";
import { NewsFlash } from "../news-flash";
import { addChoices, layoutChoices } from "./choices";
import { Dock } from "./dock";

export function Desktop({ narrow }: { narrow: boolean }) {
  const desk = useDesk();
  const { layouts, settled } = featureOf(desk, Workspace);
  const element = useRef<HTMLDivElement>(null);
  const made = useSignal<Dock | null>(null);
  useLayoutEffect(() => {
    if (!element.current || !settled.value) return;
    const dock = new Dock(element.current, desk, layouts, narrow);
    stage.value = made.value = dock;
    return () => {
      stage.value = null;
      dock.dispose();
    };
  }, [settled.value, narrow]);
  const dock = made.value;
  const { name } = layouts.current.value;
  return (
    <main class="workspace">
      <div ref={element} class="dock" onKeyDownCapture={stepTab} />
      {dock && <Portals dock={dock} />}
      <div class="desk-bar">
        <button
          type="button"
          class="bar-button"
          aria-haspopup="menu"
          aria-label={t("Layout: %(name)s", { name })}
          onClick={(event) => openMenu(event.currentTarget, t("Layouts"), layoutChoices(layouts))}
        >
          <Glyph name="layout" />
          <span class="words">{name}</span>
          <Glyph name="up" />
        </button>
        <button
          type="button"
          class="bar-button"
          aria-haspopup="menu"
          onClick={(event) => dock && openMenu(event.currentTarget, t("Panels"), addChoices(dock))}
        >
          <Glyph name="add" />
          <span class="spare">{t("Add panel")}</span>
        </button>
        <FindButton />
        <QuickEntry />
        <Alerts />
        <NewsFlash />
        {dock && <LatestMessage dock={dock} />}
        <Guide />
      </div>
    </main>
  );
}

function Portals({ dock }: { dock: Dock }) {
  return <>{dock.portals.value}</>;
}

/** A rejection must be seen, even in a layout that has no Messages in view. */
function LatestMessage({ dock }: { dock: Dock }) {
  dock.changes.value;
  if (dock.shows("messages")) return null;
  const [latest] = dock.desk.messages.all.value;
  return (
    <p
      class="latest-message"
      role="status"
      aria-label={t("Latest message")}
      data-tone={latest?.tone}
    >
      <b>{latest?.title}</b> {latest?.detail}
    </p>
  );
}

/** dockview's own arrows would stop at a tab that this session hides. */
function stepTab(event: KeyboardEvent): void {
  const tab = event.target as HTMLElement;
  if (!tab.matches(".dv-tab")) return;
  const all = [...(tab.parentElement?.querySelectorAll<HTMLElement>(".dv-tab") ?? [])];
  const tabs = all.filter(({ offsetWidth }) => offsetWidth > 0);
  const at = tabs.indexOf(tab);
  const places: Record<string, number> = {
    ArrowLeft: at - 1,
    ArrowRight: at + 1,
    Home: 0,
    End: -1,
  };
  const place = places[event.key];
  if (place === undefined) return;
  event.stopPropagation();
  event.preventDefault();
  tabs.at(place % tabs.length)?.focus();
}
