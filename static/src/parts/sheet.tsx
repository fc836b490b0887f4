import type { ComponentChildren } from "preact";

/** A panel's scrolling body, where that is not one table. */
export function Sheet({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <article class="scroll" aria-label={label} tabIndex={0} data-entry>
      {children}
    </article>
  );
}
