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
    (document.getElementById("clash") || document.getElementById(link.id) || document.querySelector("main .chip"))?.focus();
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

// What is typed but not yet sent survives a reload of this tab.
document.querySelectorAll("form[data-keep]").forEach((form) => {
  const key = `typed:${form.dataset.keep}:${location.search}`;
  const boxes = () => [...form.querySelectorAll("input:not([type=hidden], [type=file]), textarea, select")];
  const typed = JSON.parse(sessionStorage.getItem(key) ?? "null");
  for (const [name, value] of Object.entries(typed ?? {})) {
    const fieldset = form.elements[name.replace(/-\d+-/, "-0-")]?.closest?.("[data-rows]");
    while (fieldset && !form.elements[name] && addRow(fieldset));
    if (form.elements[name]) form.elements[name].value = value;
  }
  form.classList.toggle("edited", typed !== null);
  form.addEventListener("input", () => {
    const sent = boxes().filter((box) => box.type !== "radio" || box.checked);
    sessionStorage.setItem(key, JSON.stringify(Object.fromEntries(sent.map((box) => [box.name, box.value]))));
    form.classList.add("edited");
  });
  form.addEventListener("submit", () => sessionStorage.removeItem(key));
});
showUnits();

// Quote: come back to the same place after an update.
const edits = document.querySelector("form[data-edits]");
if (edits) {
  const place = sessionStorage.getItem("scroll");
  if (place && !document.querySelector("[role=alert]")) scrollTo(0, Number(place));
  sessionStorage.removeItem("scroll");
  edits.addEventListener("submit", () => sessionStorage.setItem("scroll", scrollY));
}

// Quote: a line and its place in the original light up together. Without this, the links still jump.
const original = document.querySelector(".original");
function showPair(number) {
  document.querySelectorAll(".current").forEach((each) => each.classList.remove("current"));
  const [line, place] = ["line", "source"].map((name) => document.getElementById(`${name}-${number}`));
  if (!line || !place) return;
  for (const each of [line, place]) each.classList.add("current");
  if (getComputedStyle(original).position !== "sticky") return;
  const pane = original.getBoundingClientRect(), mark = place.getBoundingClientRect();
  const top = Math.max(pane.top, 0), bottom = Math.min(pane.bottom, innerHeight);
  if (mark.top < top || mark.bottom > bottom) original.scrollTop += mark.top - (top + bottom) / 2;
}
if (original) {
  document.addEventListener("focusin", (event) => {
    const line = event.target.closest(".lines tbody");
    if (line) showPair(line.id.replace("line-", ""));
  });
  document.addEventListener("click", (event) => {
    const [, end, number] = event.target.closest("a")?.getAttribute("href")?.match(/^#(line|source)-(\d+)$/) ?? [];
    if (!number) return;
    event.preventDefault();
    const isBeside = end === "source" && getComputedStyle(original).position === "sticky";
    if (!isBeside) document.getElementById(`${end}-${number}`).scrollIntoView({ block: "center" });
    showPair(number);
  });
}

// Files: dropping one sends it, and one over the limit is refused before it is sent.
function checkSize(input) {
  const limit = Number(document.body.dataset.uploadLimit);
  const tooLarge = [...input.files].some((file) => file.size > limit);
  input.setCustomValidity(tooLarge ? `That is more than ${limit / 2 ** 20} MB, which is the limit for an upload.` : "");
}
document.querySelectorAll("input[type=file]").forEach((input) => input.addEventListener("change", () => checkSize(input)));
document.querySelectorAll(".drop").forEach((zone) => {
  const input = zone.querySelector("input");
  zone.addEventListener("dragover", (event) => { event.preventDefault(); zone.classList.add("over"); });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    if (!event.dataTransfer.files.length) return;
    input.files = event.dataTransfer.files;
    checkSize(input);
    input.form.requestSubmit();
  });
});

document.querySelector("[role=alert]")?.scrollIntoView({ block: "center" });
