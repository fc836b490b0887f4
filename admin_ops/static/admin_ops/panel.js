/** Keeps a page's live part current, by asking the server for it again: twice a second as a rule. */

const PATIENCE = 8000;
const panel = document.getElementById("panel");
const EVERY = Number(panel.dataset.every ?? 500);
let asked = 0;
let answered = 0;

/**
 * Changes only what differs, so that focus, typing, ticks and a click under way all survive.
 * An element whose `data-key` differs is about something else, and is replaced whole.
 */
function update(shown, fresh) {
  if (shown.childNodes.length !== fresh.childNodes.length) {
    shown.replaceChildren(...fresh.childNodes);
    return;
  }
  [...fresh.childNodes].forEach((next, at) => {
    const node = shown.childNodes[at];
    if (node.nodeName !== next.nodeName || node.dataset?.key !== next.dataset?.key) {
      node.replaceWith(next);
    } else if (node.nodeType !== Node.ELEMENT_NODE) {
      if (node.data !== next.data) node.data = next.data;
    } else if (node.type !== "checkbox") {
      for (const name of node.getAttributeNames()) {
        if (!next.hasAttribute(name)) node.removeAttribute(name);
      }
      for (const { name, value } of next.attributes) {
        if (node.getAttribute(name) !== value) node.setAttribute(name, value);
      }
      update(node, next);
    }
  });
}

async function refresh() {
  const options = { redirect: "error", signal: AbortSignal.timeout(PATIENCE) };
  const turn = ++asked;
  const response = await fetch(panel.dataset.source + location.search, options);
  if (!response.ok) throw new Error(response.statusText);
  const fresh = document.createElement("template");
  fresh.innerHTML = await response.text();
  if (turn < answered) return;
  answered = turn;
  update(panel.firstElementChild, fresh.content.firstElementChild);
}

async function redraw() {
  const current = await refresh().then(
    () => true,
    () => false,
  );
  panel.classList.toggle("stale", !current);
}

async function keepCurrent() {
  if (!document.hidden) await redraw();
  setTimeout(keepCurrent, EVERY);
}

/** The address says which product is shown, so that a reload keeps it. */
function show(name) {
  if (name) history.replaceState(null, "", `?${new URLSearchParams({ show: name })}`);
  redraw();
}

panel.addEventListener("commanded", ({ detail }) => show(detail));

panel.addEventListener("click", (event) => {
  const link = event.target.closest("[data-show]");
  if (!link) return;
  event.preventDefault();
  show(link.dataset.show);
});

panel.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-project]")) return;
  if (document.fullscreenElement) document.exitFullscreen();
  else panel.querySelector(".join").requestFullscreen();
});

setTimeout(keepCurrent, EVERY);
