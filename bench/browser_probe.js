// Runs in the page before the terminal does, and times it from inside.

const longTasks = [];
new PerformanceObserver((list) => {
  for (const { startTime, duration } of list.getEntries()) longTasks.push([startTime, duration]);
}).observe({ type: "longtask", buffered: true });

let clickedAt = 0;
addEventListener("pointerup", (event) => (clickedAt = event.timeStamp), { capture: true });

/** A task posted in an animation frame runs once that is painted, and an urgent one before the next. */
function afterPaint(done) {
  requestAnimationFrame(() => scheduler.postTask(done, { priority: "user-blocking" }));
}

function centreOf(selector) {
  const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

window.probe = {
  longTasks,
  centreOf,
  /** Afterwards `outcome` gives the milliseconds from the next click to the painted change. */
  expect(selector, present, patience) {
    this.outcome = new Promise((resolve, reject) => {
      const observer = new MutationObserver(() => {
        if (Boolean(document.querySelector(selector)) !== present) return;
        observer.disconnect();
        clearTimeout(timer);
        afterPaint(() => resolve(performance.now() - clickedAt));
      });
      const timer = setTimeout(() => reject(new Error(`No change in ${selector}`)), patience);
      const changes = { subtree: true, childList: true, attributeFilter: ["data-state"] };
      observer.observe(document.querySelector(".panel-ladder"), changes);
    });
  },
  /** How many of these are on the screen, with nothing over their middle. */
  inView(selector) {
    return [...document.querySelectorAll(selector)].filter((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }).length;
  },
};
