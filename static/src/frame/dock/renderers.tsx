/** What dockview draws with: each panel, its tab, its group's buttons, and the empty dock. */

import { type ReadonlySignal, signal, useComputed } from "@preact/signals";
import type {
  DockviewFrameworkOptions,
  DockviewGroupPanel,
  DockviewPanelApi,
  GroupPanelPartInitParameters,
} from "dockview-core";
import { createPortal, Fragment, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Empty, Panel } from "../../parts/panel";
import { SymbolContext } from "../../parts/use-symbol";
import { type PanelName, PINNABLE } from "../../state/arrangement";
import { Glyph, GlyphButton } from "../glyph";
import { openMenu } from "../menu";
import { pointed } from "../navigation";
import { isOffered, PANELS, tabTitle } from "../panels";
import { panelChoices } from "./choices";
import type { Dock } from "./dock";
import { panelOf } from "./grid";

type Pin = ReadonlySignal<string | undefined>;

let made = 0;

export function renderers(dock: Dock): DockviewFrameworkOptions {
  /** Portals and not roots of their own, in which `useId` would give the same ids again. */
  const root = <Given,>(name: string, draw: (given: Given) => VNode) => {
    const element = Object.assign(document.createElement("div"), { className: name });
    let portal: VNode | undefined;
    const init = (given: Given) => {
      portal = <Fragment key={++made}>{createPortal(draw(given), element)}</Fragment>;
      dock.portals.value = [...dock.portals.peek(), portal];
    };
    const dispose = () => {
      dock.portals.value = dock.portals.peek().filter((other) => other !== portal);
    };
    return { element, init, dispose };
  };
  return {
    createComponent: () =>
      root("docked", (given: GroupPanelPartInitParameters) => {
        const visible = signal(false);
        given.api.onDidVisibilityChange(({ isVisible }) => {
          visible.value = isVisible;
        });
        // A new panel claims to be visible until its group has taken it in.
        queueMicrotask(() => {
          visible.value = given.api.isVisible;
        });
        return <Content name={panelOf(given.api.id)} visible={visible} pin={pinOf(given)} />;
      }),
    createTabComponent: () =>
      root("dock-tab", (given: GroupPanelPartInitParameters) => (
        <Tab api={given.api} pin={pinOf(given)} />
      )),
    createRightHeaderActionComponent: (group) =>
      root("dock-buttons", () => <Buttons dock={dock} group={group} />),
    createWatermarkComponent: () =>
      root("docked", () => (
        <Empty title={t("No panels are open")}>
          {t("Use Add panel below, or choose Reset in the layout menu.")}
        </Empty>
      )),
  };
}

function pinOf({ api, params }: GroupPanelPartInitParameters): Pin {
  const pin = signal<string | undefined>(params.symbol);
  api.onDidParametersChange(({ symbol }) => {
    pin.value = symbol;
  });
  return pin;
}

interface ContentProps {
  name: PanelName;
  visible: ReadonlySignal<boolean>;
  pin: Pin;
}

/** Behind another tab it is not drawn at all, so it holds no subscription. */
function Content({ name, visible, pin }: ContentProps) {
  const desk = useDesk();
  const symbol = useComputed(() => pin.value ?? desk.ticket.symbol.value);
  const unlisted = useComputed(() => !!pin.value && !desk.catalogue.entry(pin.value));
  const offered = useComputed(() => isOffered(name, desk));
  if (!visible.value) return null;
  const { Shown, title } = PANELS[name];
  if (unlisted.value) {
    return (
      <Panel name={name} title={title}>
        <Empty title={t("%(symbol)s is not listed here", { symbol: symbol.value })}>
          {t("Unpin this panel, and it will follow the chosen contract.")}
        </Empty>
      </Panel>
    );
  }
  if (!offered.value) {
    return (
      <Empty title={t("This session has nothing for %(panel)s", { panel: title })}>
        {t("Close this panel, or choose another layout.")}
      </Empty>
    );
  }
  return (
    <SymbolContext.Provider value={pin.value ? symbol : null}>
      <Shown />
    </SymbolContext.Provider>
  );
}

function Tab({ api, pin }: { api: DockviewPanelApi; pin: Pin }) {
  const desk = useDesk();
  const name = panelOf(api.id);
  const title = useComputed(() => tabTitle(name, desk)).value;
  const offered = useComputed(() => isOffered(name, desk)).value;
  const symbol = pin.value;
  const label = symbol ? t("%(panel)s, pinned to %(symbol)s", { panel: title, symbol }) : title;
  useLayoutEffect(() => queueMicrotask(() => api.setTitle(label)), [api, label]);
  return (
    <span data-offered={offered} onAuxClick={({ button }) => button === 1 && api.close()}>
      {title}
      {symbol && (
        <span class="pinned">
          <Glyph name="pin" />
          {symbol}
        </span>
      )}
    </span>
  );
}

function Buttons({ dock, group }: { dock: Dock; group: DockviewGroupPanel }) {
  dock.changes.value;
  const panel = group.activePanel;
  const name = panel && panelOf(panel.id);
  useLayoutEffect(() => name && shareRow(group, PANELS[name].tools), [group, name]);
  const pinned: string | undefined = panel?.params?.symbol;
  // The dealing keys act on the contract of whatever holds the focus, be it only the tab.
  useLayoutEffect(() => {
    if (pinned) group.element.dataset.symbol = pinned;
    else delete group.element.dataset.symbol;
  }, [group, pinned]);
  const isPointed = pointed.value === name;
  useLayoutEffect(() => {
    group.element.dataset.pointed = `${isPointed}`;
  }, [group, isPointed]);
  if (!panel || !name) return null;
  const { title } = PANELS[name];
  return (
    <>
      {PINNABLE.includes(name) && (
        <GlyphButton
          glyph="pin"
          label={t("Pin %(panel)s to its contract", { panel: title })}
          pressed={!!pinned}
          onClick={() => dock.pin(panel)}
        />
      )}
      {group.api.isMaximized() && (
        <GlyphButton glyph="restore" label={t("Restore")} onClick={() => dock.maximise()} />
      )}
      <GlyphButton
        glyph="more"
        label={t("Arrange %(panel)s", { panel: title })}
        onClick={(button) => openMenu(button, title, panelChoices(dock, panel))}
      />
    </>
  );
}

/** Tells the stylesheet where the tabs' row is free, and whether the panel's tools fit there. */
function shareRow({ element }: DockviewGroupPanel, ems: number): () => void {
  const observer = new ResizeObserver(([free]) => {
    if (!(free?.target instanceof HTMLElement)) return;
    const { offsetLeft, offsetWidth } = free.target;
    element.style.setProperty("--free-left", `${offsetLeft}px`);
    element.style.setProperty("--free-width", `${offsetWidth}px`);
    const em = Number.parseFloat(getComputedStyle(element).fontSize);
    element.dataset.shared = `${offsetWidth >= ems * em}`;
  });
  queueMicrotask(() => {
    const free = element.querySelector(".dv-void-container");
    if (free) observer.observe(free);
  });
  return () => observer.disconnect();
}
