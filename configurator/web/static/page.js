// Comforts only: the server does the work, and renders every page.
"use strict";

// Configure: swap the page in place, so that the scroll position and the keyboard's focus stay.
let latestClick = 0;
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[data-live]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const click = ++latestClick;
  try {
    const html = await (await fetch(link.href)).text();
    if (click !== latestClick) return;
    document.querySelector("main").replaceWith(new DOMParser().parseFromString(html, "text/html").querySelector("main"));
    history.pushState({ live: true }, "", link.href);
    window.onpopstate = () => location.reload();
    // What is still to choose comes next, so the keyboard goes on to it.
    const next = link.closest(".to-choose") && document.querySelector(".to-choose .chip");
    (document.getElementById("clash") || next || document.getElementById(link.id) || document.querySelector("main .chip"))?.focus();
    document.getElementById("announce").textContent = document.querySelector("[data-announce]")?.textContent ?? "";
  } catch {
    location.assign(link.href);
  }
});

// Size: the unit beside each box, and more rows of parts.
function showUnits() {
  const system = document.querySelector("input[name=units]:checked")?.value;
  document.querySelectorAll("[data-us]").forEach((unit) => { unit.textContent = unit.dataset[system]; });
}
document.querySelectorAll("input[name=units]").forEach((radio) => radio.addEventListener("change", showUnits));

function addRow(fieldset) {
  const rows = fieldset.querySelectorAll(".row");
  if (rows.length >= Number(fieldset.dataset.rows)) return null;
  const row = rows[0].cloneNode(true);
  row.setAttribute("aria-label", row.getAttribute("aria-label").replace(/\d+$/, rows.length + 1));
  row.querySelectorAll("[name]").forEach((box) => {
    box.name = box.name.replace("-0-", `-${rows.length}-`);
    box.removeAttribute("value");
    box.value = "";
  });
  rows[rows.length - 1].after(row);
  return row;
}
document.querySelectorAll("[data-add-row]").forEach((button) =>
  button.addEventListener("click", () => addRow(button.closest("fieldset"))?.querySelector("input").focus()));

// Typing that comes back must not pass for what is saved.
function markAsUnsaved(form, boxes, forget) {
  const note = Object.assign(document.createElement("p"), { className: "banner consult", role: "status" });
  const discard = Object.assign(document.createElement("button"), { type: "button", textContent: "Discard that typing" });
  const saved = boxes.filter((box) => box.type !== "radio" && box.type !== "checkbox" && box.value);
  const titleOf = (box) => box.ariaLabel ?? box.labels[0]?.firstChild.textContent;
  const words = saved.slice(0, 5).map((box) => `${titleOf(box)} was ${box.value.slice(0, 60)}. `).join("");
  note.append(`The marked boxes hold what you typed earlier, which is not saved. ${words}`, discard);
  discard.addEventListener("click", () => {
    forget();
    form.reset();
    note.remove();
    for (const box of boxes) box.classList.remove("unsaved");
  });
  for (const box of boxes) {
    box.classList.add("unsaved");
    box.closest("details")?.setAttribute("open", "");
  }
  form.prepend(note);
}

// What is typed but not yet sent survives a reload of this tab, and a press of another form's button.
document.querySelectorAll("form[data-keep]").forEach((form) => {
  const query = new URLSearchParams(location.search);
  for (const notice of ["saved", "done", "revision"]) query.delete(notice);
  if (query.get("page") === "1") query.delete("page");
  if (!query.get("find")) query.delete("find");
  const key = `typed:${form.dataset.keep}:${query}`;
  const boxes = () => [...form.querySelectorAll("input[name]:not([type=hidden], [type=file]), textarea, select")];
  const isTick = (box) => box.type === "radio" || box.type === "checkbox";
  const nameOf = (box) => (isTick(box) ? `${box.name}=${box.value}` : box.name);
  const typed = JSON.parse(sessionStorage.getItem(key) ?? "{}");
  for (const name of Object.keys(typed)) {
    const fieldset = form.elements[name.replace(/-\d+-/, "-0-")]?.closest?.("[data-rows]");
    while (fieldset && !form.elements[name] && addRow(fieldset));
  }
  const stateOf = (box) => (isTick(box) ? "checked" : "value");
  const differing = boxes().filter((box) => nameOf(box) in typed && box[stateOf(box)] !== typed[nameOf(box)]);
  if (differing.length && form.method === "post") markAsUnsaved(form, differing, () => sessionStorage.removeItem(key));
  for (const box of differing) box[stateOf(box)] = typed[nameOf(box)];
  form.addEventListener("input", ({ target }) => {
    for (const box of boxes().filter((each) => each.name === target.name)) typed[nameOf(box)] = box[stateOf(box)];
    sessionStorage.setItem(key, JSON.stringify(typed));
  });
  form.addEventListener("submit", () => sessionStorage.removeItem(key));
});
showUnits();

document.querySelectorAll("[data-instead-of]").forEach((box) => box.addEventListener("input", () => {
  if (box.value.trim()) box.form.querySelectorAll(`[name=${box.dataset.insteadOf}]`).forEach((radio) => { radio.checked = false; });
}));

// Home: Enter sends a single line, such as a number, and is a line break in anything longer.
document.querySelector("[data-enter-sends]")?.addEventListener("keydown", (event) => {
  const text = event.target.value;
  if (event.key !== "Enter" || event.shiftKey || !text.trim() || (text.includes("\n") && !event.ctrlKey)) return;
  event.preventDefault();
  event.target.form.requestSubmit();
});

// A line and its place in the original light up together. Without this, the links still jump.
function showPair(number) {
  document.querySelectorAll(".current").forEach((each) => each.classList.remove("current"));
  const original = document.getElementById("original");
  const [line, place] = ["line", "source"].map((name) => document.getElementById(`${name}-${number}`));
  if (!line || !place) return;
  for (const each of [line, place]) each.classList.add("current");
  if (getComputedStyle(original).position !== "sticky") return;
  const pane = original.getBoundingClientRect(), mark = place.getBoundingClientRect();
  const top = Math.max(pane.top, 0), bottom = Math.min(pane.bottom, innerHeight);
  if (mark.top < top || mark.bottom > bottom) original.scrollTop += mark.top - (top + bottom) / 2;
}
for (const name of ["focusin", "redrawn"]) {
  document.addEventListener(name, () => {
    const line = document.activeElement.closest("[id^=line-]");
    if (line) showPair(line.id.replace("line-", ""));
  });
}
document.addEventListener("click", (event) => {
  const [, end, number] = event.target.closest("a")?.getAttribute("href")?.match(/^#(line|source)-(\d+)$/) ?? [];
  if (!number) return;
  event.preventDefault();
  const isBeside = end === "source" && getComputedStyle(document.getElementById("original")).position === "sticky";
  if (!isBeside) document.getElementById(`${end}-${number}`).scrollIntoView({ block: "center" });
  showPair(number);
});

// Files: dropping one sends it, and one over the limit is refused before it is sent.
function checkSize(input) {
  const limit = Number(input.dataset.limit ?? document.body.dataset.uploadLimit);
  const tooLarge = [...input.files].some((file) => file.size > limit);
  input.setCustomValidity(tooLarge ? `That is more than ${limit / 2 ** 20} MB, which is the limit for an upload.` : "");
}
document.addEventListener("change", ({ target }) => target.type === "file" && checkSize(target));

// A file that misses its box would take the place of the page, so anywhere on the page means the customer's file.
const zoneOf = (event) => event.target.closest?.(".drop") ?? document.querySelector(".drop:has([name=file])");
const hasFiles = (event) => event.dataTransfer.types.includes("Files");
document.addEventListener("dragover", (event) => {
  if (!hasFiles(event) || (event.target.type === "file" && !event.target.closest(".drop"))) return;
  event.preventDefault();
  zoneOf(event)?.classList.add("over");
});
document.addEventListener("dragleave", (event) => zoneOf(event)?.classList.remove("over"));
document.addEventListener("drop", (event) => {
  if (!hasFiles(event) || (event.target.type === "file" && !event.target.closest(".drop"))) return;
  event.preventDefault();
  const zone = zoneOf(event), input = zone?.querySelector("[type=file]");
  if (!input) return;
  zone.classList.remove("over");
  zone.closest("details")?.setAttribute("open", "");
  input.files = event.dataTransfer.files;
  checkSize(input);
  input.form.requestSubmit(zone.parentElement.querySelector("[data-sends]"));
});

document.querySelector("main > [role=alert]")?.scrollIntoView({ block: "center" });
