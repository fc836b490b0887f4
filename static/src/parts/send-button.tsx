import type { ComponentChildren } from "preact";

interface Props {
  class: string;
  /** Unlike `disabled`, this leaves the focus where it is. */
  blocked: boolean;
  /** Why it is blocked, where its words don't say. */
  why?: string | null;
  label?: string;
  /** Without this, it submits its form. */
  onPress?(): void;
  children: ComponentChildren;
}

/**
 * A button that sends something to the market. The second click of a double click does nothing,
 * even if the first was answered already or another row's button has moved under the pointer.
 */
export function SendButton({ blocked, why, label, onPress, children, ...rest }: Props) {
  return (
    <button
      type={onPress ? "button" : "submit"}
      class={rest.class}
      aria-label={label}
      title={why ?? undefined}
      aria-disabled={blocked}
      onClick={(event) => {
        if (blocked || event.detail > 1) event.preventDefault();
        else onPress?.();
      }}
    >
      {children}
    </button>
  );
}
