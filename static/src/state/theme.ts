/** The dark or light theme, remembered by the browser. */

const KEY = "lantai:theme";

export function restoreTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? "dark";
  } catch {
    // Storage is blocked, so the page stays dark.
  }
}

export function switchTheme(): void {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "light" ? "dark" : "light";
  try {
    localStorage.setItem(KEY, dataset.theme);
  } catch {
    // Storage is blocked, so the choice lasts as long as the page.
  }
}
