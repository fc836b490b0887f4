/** Keeps admin's theme and the terminal's the same. Unfold marks its dark theme with a class. */

(() => {
  const KEY = "lantai:theme";
  const root = document.documentElement;
  root.dataset.theme = "dark";
  try {
    root.dataset.theme = localStorage.getItem(KEY) ?? "dark";
    localStorage.setItem("adminTheme", JSON.stringify(root.dataset.theme));
  } catch {
    // Storage is blocked, so the choice lasts as long as the page.
  }

  new MutationObserver(() => {
    root.dataset.theme = root.classList.contains("dark") ? "dark" : "light";
    try {
      localStorage.setItem(KEY, root.dataset.theme);
    } catch {
      // As above.
    }
  }).observe(root, { attributeFilter: ["class"] });
})();
