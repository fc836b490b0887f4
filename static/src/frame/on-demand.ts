/** Scripts that would otherwise hold up the first prices. */

import { signal } from "@preact/signals";

const ASK_AGAIN_MS = 5000;

const terminal = globalThis.document?.currentScript?.getAttribute("src") ?? "";

/**
 * Gives what the script leaves behind, or null until that has come. The first call fetches it,
 * once `before` is done.
 */
export function onDemand<Part>(
  file: string,
  left: () => Part | undefined,
  before?: () => Promise<void>,
): () => Part | null {
  const part = signal<Part | null>(null);
  let asked = false;
  const fetchScript = async () => {
    if (before) await before();
    const script = document.createElement("script");
    script.src = terminal.replace(/[^/]*$/, file);
    script.onload = () => {
      part.value = left() ?? null;
    };
    script.onerror = () => {
      script.remove();
      setTimeout(fetchScript, ASK_AGAIN_MS);
    };
    document.head.append(script);
  };
  return () => {
    if (!asked) void fetchScript();
    asked = true;
    return part.value;
  };
}
