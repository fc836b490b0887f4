/** Line numbers beside a scenario's text, with its faults' lines marked and a click away. */

const text = document.querySelector(".source textarea");
const gutter = document.querySelector(".source pre");
const links = [...document.querySelectorAll("[data-line]")];
const faulty = new Set(links.map((link) => Number(link.dataset.line)));
let shown = 0;

function number() {
  const count = text.value.split("\n").length;
  if (count !== shown) {
    const label = (line) => `${faulty.has(line) ? "▶ " : ""}${line}\n`;
    gutter.textContent = Array.from({ length: count }, (_, at) => label(at + 1)).join("");
    shown = count;
  }
  gutter.scrollTop = text.scrollTop;
}

function goTo(line) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  text.focus({ preventScroll: true });
  text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  text.scrollTop = (line - 4) * Number.parseFloat(getComputedStyle(text).lineHeight);
}

for (const link of links) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    goTo(Number(link.dataset.line) || 1);
  });
}
text.addEventListener("input", number);
text.addEventListener("scroll", number);
number();
