/** A product's form: shows the fields of the rules chosen, and reads the product back. */

const WAIT = 300;
const form = document.getElementById("product");
const preview = document.getElementById("preview");
let timer;
let asked = 0;

function showFieldsInUse() {
  for (const field of form.querySelectorAll("[data-rule]")) {
    const kind = form.elements[field.dataset.rule].value;
    field.hidden = !field.dataset.kinds.split(" ").includes(kind);
  }
}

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
  showFieldsInUse();
  clearTimeout(timer);
  timer = setTimeout(() => readBack().catch(() => preview.replaceChildren()), WAIT);
});

showFieldsInUse();
form.querySelector("[aria-invalid]")?.focus();
