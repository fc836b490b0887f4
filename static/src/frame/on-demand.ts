/** Scripts that would otherwise hold up the first prices. */

import { signal } from "@preact/signals";

const ASK_AGAIN_MS = 5000;

const terminal = globalThis.document?.currentScript?.getAttribute("src") ?? "";

/** Gives what the script leaves behind, or null until that has come. The first call fetches it. */
export function onDemand<Part>(file: string, left: () => Part | undefined): () => Part | null {
  const part = signal<Part | null>(null);
  let asked = false;
  const fetchScript = () => {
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
    if (!asked) fetchScript();
    asked = true;
    return part.value;
  };
}
