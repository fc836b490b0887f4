/** A product's form: reads the product back as it is typed. */

const WAIT = 300;
const form = document.getElementById("product");
const preview = document.getElementById("preview");
let timer;
let asked = 0;

async function readBack() {
  const turn = ++asked;
  const body = new URLSearchParams(new FormData(form));
  body.set("preview", "yes");
  const response = await fetch(location.href, { method: "POST", body, redirect: "error" });
  if (!response.ok) throw new Error(response.statusText);
  const fresh = document.createElement("template");
  fresh.innerHTML = await response.text();
  const part = fresh.content.querySelector(".preview");
  if (!part) throw new Error("The session has started.");
  if (turn === asked) preview.replaceChildren(part);
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(() => readBack().catch(() => preview.replaceChildren()), WAIT);
});

form.querySelector("[aria-invalid]")?.focus();
