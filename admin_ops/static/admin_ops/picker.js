/** Ticking products: many at once, and an option never without its future. */

const picker = document.querySelector("[data-picker]");
const boxes = [...picker.querySelectorAll("[data-family]")];

picker.addEventListener("click", ({ target }) => {
  const wanted = target.dataset.tick;
  if (!wanted) return;
  for (const box of boxes) box.checked = wanted === "all" || box.value === wanted;
});

picker.addEventListener("change", ({ target }) => {
  for (const box of boxes) {
    if (target.checked && box.value === target.dataset.family) box.checked = true;
    if (target.checked === false && box.dataset.family === target.value) box.checked = false;
  }
});
