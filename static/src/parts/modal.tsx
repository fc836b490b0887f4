import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  class: string;
  label: string;
  role?: "alertdialog";
  describedBy?: string;
  onClose(): void;
  children: ComponentChildren;
}

/** A modal dialog that is open for as long as it is drawn. `data-first` takes the focus. */
export function Modal({ label, role, describedBy, onClose, children, ...rest }: Props) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("[data-first]")?.focus();
    // Closing it, rather than only removing it, gives the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      class={rest.class}
      role={role}
      aria-label={label}
      aria-describedby={describedBy}
      onCancel={onClose}
    >
      {children}
    </dialog>
  );
}
