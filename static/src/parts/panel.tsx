import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type PanelName, pointed, wanted } from "../frame/navigation";
import { t } from "../language";
import { useDesk } from "./desk-context";
import { useSymbol } from "./use-symbol";

interface Props {
  name: PanelName;
  title: string;
  /** False while its figures may be behind the market's. */
  fresh?: boolean;
  /** What goes beside the title. */
  tools?: ComponentChildren;
  onHover?(over: boolean): void;
  children: ComponentChildren;
}

export function Panel({ name, title, fresh = true, tools, onHover, children }: Props) {
  const { connection, ticket } = useDesk();
  const symbol = useSymbol();
  const panel = useRef<HTMLElement>(null);
  // Not one that is pinned to another contract, on which the dealing keys would then act.
  const isWanted = wanted.value === name && symbol.peek() === ticket.symbol.peek();
  useLayoutEffect(() => {
    if (!isWanted) return;
    wanted.value = null;
    const entry = panel.current?.querySelector<HTMLElement>("[data-entry]");
    (entry ?? panel.current)?.focus();
    if (entry instanceof HTMLInputElement) entry.select();
  });

  const stale = !fresh && connection.status.value !== "connecting";
  return (
    <section
      ref={panel}
      class={`panel panel-${name}`}
      aria-label={title}
      tabIndex={-1}
      data-pointed={pointed.value === name}
      data-stale={stale}
      onPointerEnter={() => onHover?.(true)}
      onPointerLeave={() => onHover?.(false)}
    >
      <div class="panel-head" data-bare={!tools}>
        <h2>{title}</h2>
        {stale && <span class="stale-tag">{t("Stale")}</span>}
        {tools}
      </div>
      {children}
    </section>
  );
}

/** What an empty panel says: the state of things, then what to do about it. */
export function Empty({ title, children }: { title: string; children: ComponentChildren }) {
  const { session } = useDesk();
  return (
    <div class="empty">
      <p class="empty-title">{session.value ? title : t("Connecting…")}</p>
      {session.value && <p>{children}</p>}
    </div>
  );
}
