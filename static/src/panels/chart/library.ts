/** Fetches the chart's library, which would otherwise hold up the first prices. */

import { signal } from "@preact/signals";
import type { Library } from "../../chart-library";

const ASK_AGAIN_MS = 5000;

const terminal = document.currentScript?.getAttribute("src") ?? "";
const library = signal<Library | null>(null);
let asked = false;

/** Null until it has come. */
export function chartLibrary(): Library | null {
  if (!asked) fetchLibrary();
  asked = true;
  return library.value;
}

function fetchLibrary(): void {
  const script = document.createElement("script");
  script.src = terminal.replace(/[^/]*$/, "chart-library.js");
  script.onload = () => {
    library.value = globalThis.lightweightCharts ?? null;
  };
  script.onerror = () => {
    script.remove();
    setTimeout(fetchLibrary, ASK_AGAIN_MS);
  };
  document.head.append(script);
}
