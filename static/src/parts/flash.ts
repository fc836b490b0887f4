/** Lights a figure that has changed. It is a class, since an animation would paint every frame. */

const SHORTEST_MS = 250;
const LONGEST_MS = 400;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Since when each has been lit, the oldest first. */
const lit = new Map<Element, number>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Old flashes go out as new ones come on, so that a busy screen is not painted again for them. */
export function flash(element: Element): void {
  if (reducedMotion.matches) return;
  lit.delete(element);
  lit.set(element, performance.now());
  element.classList.add("flashed");
  dimOld();
}

function dimOld(): void {
  clearTimeout(timer);
  for (const [element, since] of lit) {
    const age = performance.now() - since;
    if (age < SHORTEST_MS) {
      timer = setTimeout(dimOld, LONGEST_MS - age);
      return;
    }
    element.classList.remove("flashed");
    lit.delete(element);
  }
}
