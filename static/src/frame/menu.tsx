/** The one menu. It is a modal dialog, so that it lies over every panel and gives the focus back. */

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Glyph } from "./glyph";

export interface Choice {
  title: string;
  note?: string;
  checked?: boolean;
  disabled?: boolean;
  /** The menu stays open, so that it can be pressed again. */
  repeats?: boolean;
  run(): void;
}

interface Opened {
  anchor: DOMRect;
  label: string;
  sections: Choice[][];
}

const MARGIN = 4;
/** A longer menu has two columns. */
const LONG = 16;

const opened = signal<Opened | null>(null);

export function openMenu(button: Element, label: string, sections: Choice[][]): void {
  opened.value = { anchor: button.getBoundingClientRect(), label, sections };
}

export function Menu() {
  return opened.value && <OpenMenu {...opened.value} />;
}

function OpenMenu({ anchor, label, sections }: Opened) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const menu = element.current;
    if (!menu) return;
    menu.showModal();
    const { offsetWidth: width, offsetHeight: height } = menu;
    const left = anchor.left + width < innerWidth ? anchor.left : anchor.right - width;
    const below = anchor.bottom + height + MARGIN < innerHeight;
    const top = below ? anchor.bottom + MARGIN : anchor.top - height - MARGIN;
    menu.style.left = `${Math.max(MARGIN, left)}px`;
    menu.style.top = `${Math.max(MARGIN, top)}px`;
  }, [anchor]);
  const close = () => {
    element.current?.close();
    opened.value = null;
  };
  const item = ({ title, note, checked, disabled, repeats, run }: Choice) => (
    <button
      key={title}
      type="button"
      {...(checked === undefined
        ? { role: "menuitem" }
        : { role: "menuitemradio", "aria-checked": checked })}
      disabled={disabled}
      onClick={() => {
        if (!repeats) close();
        run();
      }}
    >
      {title}
      {note && <small>{note}</small>}
      {checked && <Glyph name="check" />}
    </button>
  );
  return (
    <dialog
      ref={element}
      class="menu"
      aria-label={label}
      onCancel={close}
      onClick={({ target, currentTarget }) => target === currentTarget && close()}
      onKeyDown={moveFocus}
    >
      <div role="menu" aria-label={label} data-long={sections.flat().length > LONG}>
        {sections.map((choices, at) => [at > 0 && <hr key={at} />, choices.map(item)])}
      </div>
    </dialog>
  );
}

/** The arrows, Home and End, or a first letter. No key gets through to the dealing keys. */
function moveFocus(event: KeyboardEvent): void {
  event.stopPropagation();
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(":enabled")];
  const at = items.indexOf(event.target as HTMLElement);
  const after = [...items.slice(at + 1), ...items.slice(0, at + 1)];
  const moves: Record<string, HTMLElement | undefined> = {
    ArrowDown: after[0],
    ArrowUp: after.at(-2),
    Home: items[0],
    End: items.at(-1),
  };
  const initial = (item: HTMLElement) => item.textContent?.[0]?.toLowerCase() === event.key;
  const next = moves[event.key] ?? after.find(initial);
  if (!next) return;
  event.preventDefault();
  next.focus();
}
