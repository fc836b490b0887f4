import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { dialog } from "../frame/navigation";

interface Props {
  name: NonNullable<typeof dialog.value>;
  label: string;
  children: ComponentChildren;
}

/** A modal dialog, whose contents start afresh each time that it opens. */
export function Dialog({ name, label, children }: Props) {
  const element = useRef<HTMLDialogElement>(null);
  const open = dialog.value === name;
  useLayoutEffect(() => (open ? element.current?.showModal() : element.current?.close()), [open]);
  const close = () => {
    dialog.value = null;
  };
  return (
    <dialog
      ref={element}
      class={name}
      aria-label={label}
      onCancel={close}
      // This event comes late, by when the dealer may have opened a dialog again.
      onClose={(event) => dialog.peek() === name && !event.currentTarget.open && close()}
    >
      {open && children}
    </dialog>
  );
}
