/** Keeps the control panel current, by asking the server for it again twice a second. */

const EVERY = 500;
const PATIENCE = 8000;
const panel = document.getElementById("panel");

/** Changes only what differs, so that focus, typing and a click under way all survive. */
function update(shown, fresh) {
  if (shown.childNodes.length !== fresh.childNodes.length) {
    shown.replaceChildren(...fresh.childNodes);
    return;
  }
  [...fresh.childNodes].forEach((next, at) => {
    const node = shown.childNodes[at];
    if (node.nodeName !== next.nodeName) {
      node.replaceWith(next);
    } else if (node.nodeType !== Node.ELEMENT_NODE) {
      if (node.data !== next.data) node.data = next.data;
    } else {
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
  const response = await fetch(panel.dataset.source, options);
  if (!response.ok) throw new Error(response.statusText);
  const fresh = document.createElement("template");
  fresh.innerHTML = await response.text();
  update(panel.firstElementChild, fresh.content.firstElementChild);
}

async function keepCurrent() {
  if (!document.hidden) {
    const current = await refresh().then(
      () => true,
      () => false,
    );
    panel.classList.toggle("stale", !current);
  }
  setTimeout(keepCurrent, EVERY);
}

panel.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-project]")) return;
  if (document.fullscreenElement) document.exitFullscreen();
  else panel.querySelector(".join").requestFullscreen();
});

setTimeout(keepCurrent, EVERY);
