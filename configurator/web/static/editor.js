// The Quote page without reloads: a box is sent when it is left, and the answer is worked into the page.
// The server does all of the work, and the form works without this.
import { listenToKeys } from "./grid.js";
import { morph } from "./morph.js";
import { Refused } from "./refused.js";

const form = document.getElementById("quote");
const CONFLICT = 409;
const STORE = `typed:${form.dataset.draft}:${new URL(form.action).search}`;
const boxes = (within = form) => [...within.querySelectorAll("input[name]:not([type=hidden]), textarea")];
const shown = () => JSON.parse(form.elements.shown.value);
// The names of boxes that are typed in and not yet left.
const unfinished = new Set();
// Those that another tab changed too. Only Update, Save or more typing sends them, and no edit elsewhere.
const clashing = new Set();
const refused = new Refused(form);
let queue = Promise.resolve(true), waiting = 0, pointerIsUp = Promise.resolve();

// What the server does not hold yet outlives this tab, with what each box showed before.
function remember() {
  const was = shown();
  const usual = (box) => was[box.name] ?? box.dataset.usual ?? "";
  const typed = boxes().filter((box) => box.type !== "file" && box.value !== usual(box));
  if (typed.length) localStorage.setItem(STORE, JSON.stringify(typed.map((box) => [box.name, box.value, was[box.name]])));
  else localStorage.removeItem(STORE);
}

function recall() {
  const was = shown();
  for (const [name, text, before] of JSON.parse(localStorage.getItem(STORE) ?? "[]")) {
    const box = form.elements[name];
    if (!box || box.value === text) continue;
    box.value = text;
    box.closest("details")?.setAttribute("open", "");
    if (name in was) was[name] = before;
    say("What you had typed is back in its boxes. Press Update to apply it.", "consult");
  }
  form.elements.shown.value = JSON.stringify(was);
}

function say(text, tone = "invalid") {
  const message = Object.assign(document.createElement("p"), { className: `banner ${tone}`, textContent: text });
  document.getElementById("messages").replaceChildren(message);
}

function typing({ button, group, added, isWhole }) {
  const data = new FormData(form);
  for (const box of boxes()) {
    const files = box.closest("[data-file]");
    const isHeldBack = files ? files !== group : !isWhole && (unfinished.has(box.name) || clashing.has(box.name) || box.closest("[data-adds]"));
    if (isHeldBack) data.delete(box.name);
  }
  for (const [name, text] of added ?? []) data.set(name, text);
  if (button) data.set("do", button);
  return data;
}

// The first save numbers the lines in their order. Each row takes its new number, and keeps its boxes.
function renumber(fresh) {
  const [rows, freshRows] = [form, fresh].map((each) => [...each.querySelectorAll(".lines tbody")]);
  if (form.dataset.number || !fresh.querySelector("form").dataset.number || rows.length !== freshRows.length) return;
  rows.forEach((row, at) => {
    const number = freshRows[at].id.replace("line-", "");
    for (const each of [row, ...row.querySelectorAll("[id]")]) each.id = each.id.replace(/\d+/, number);
    for (const box of boxes(row)) box.name = box.name.replace(/\d+/, number);
  });
}

function markClashes(status) {
  const was = shown(), isLeft = (box) => box.name in was && box.value !== was[box.name];
  const earlier = boxes().filter((box) => clashing.has(box.name) && isLeft(box));
  const latest = status === CONFLICT ? boxes().filter((box) => box.ariaInvalid && isLeft(box)) : [];
  clashing.clear();
  for (const box of [...earlier, ...latest]) {
    clashing.add(box.name);
    box.ariaInvalid = "true";
  }
  if (earlier.length && status < 400) say("The marked boxes are not applied, since another tab changed them too. Press Update to use them.");
}

function show(fresh, sent) {
  const focused = document.activeElement, top = focused.getBoundingClientRect().top;
  const line = focused.closest(".lines tbody"), nextLine = line?.nextElementSibling;
  const isTypedSince = (box) => (sent.has(box.name) ? box.value !== sent.get(box.name) : box.value !== box.defaultValue || clashing.has(box.name) || box.closest("[data-adds]"));
  const beingTyped = new Set(boxes().filter(isTypedSince));
  renumber(fresh);
  morph(document.getElementById("editor"), fresh, (box) => beingTyped.has(box));
  if (focused.isConnected && !focused.disabled) {
    if (focused !== document.activeElement) focused.focus({ preventScroll: true });
    if (focused !== document.body && !focused.closest("#bar")) scrollBy(0, focused.getBoundingClientRect().top - top);
  } else {
    const near = [line, nextLine].find((each) => each?.isConnected)?.querySelector("input");
    (near ?? form.querySelector("#questions button") ?? document.getElementById("update")).focus({ preventScroll: !!near });
  }
  document.dispatchEvent(new Event("redrawn"));
  document.getElementById("announce").textContent = document.getElementById("figures").textContent;
}

// Whether all of it was taken.
async function exchange(job) {
  if (job.button === "save" && refused.entries.length) {
    say("The quote is not saved yet. Mend the line that was not added, or leave it out.");
    return false;
  }
  if (job.isWhole) clashing.clear();
  const data = typing(job);
  const isSent = (box) => data.has(box.name) && !job.added?.some(([name]) => name === box.name);
  const sent = new Map(boxes().filter(isSent).map((box) => [box.name, box.value]));
  let answer, page;
  try {
    answer = await fetch(form.action, { method: "POST", body: data });
    page = new DOMParser().parseFromString(await answer.text(), "text/html");
  } catch {
    page = null;
  }
  await pointerIsUp;
  if (page?.querySelector("[data-choice]")) {
    document.querySelector("main").replaceWith(page.querySelector("main"));
    return false;
  }
  const fresh = page?.getElementById("editor");
  const why = page?.querySelector("[role=alert]")?.textContent.trim() ?? "The server did not answer. What you typed is kept here, to be sent again.";
  // The server leaves in its box whatever it did not take.
  const isRefused = job.added && (!fresh || fresh.querySelector(`[name="${job.added[0][0]}"]`)?.value);
  if (isRefused) refused.entries.push({ added: job.added, why });
  // A file that was not read stays chosen.
  if (!answer?.ok) for (const box of boxes()) if (box.type === "file") sent.delete(box.name);
  fresh ? show(fresh, sent) : say(why);
  if (fresh) document.title = page.title;
  if (fresh) markClashes(answer.status);
  if (isRefused) document.getElementById("messages").replaceChildren();
  refused.show();
  remember();
  return !!fresh && answer.ok;
}

function enqueue(job) {
  if (job.isWhole || job.group) unfinished.clear();
  document.body.classList.toggle("busy", ++waiting > 0);
  const done = () => document.body.classList.toggle("busy", --waiting > 0);
  const run = () => (form.isConnected ? exchange(job) : false);
  queue = queue.then(run, run).finally(done);
  return queue;
}

// The boxes are cleared at once, so that the next line can be typed while this one is on its way.
function add(group) {
  const added = boxes(group).map((box) => [box.name, box.value]);
  for (const box of boxes(group)) box.value = box.dataset.usual ?? "";
  return enqueue({ added });
}

function send(button) {
  unfinished.clear();
  return enqueue({ button, isWhole: button === "save" });
}

form.addEventListener("input", (event) => {
  unfinished.add(event.target.name);
  clashing.delete(event.target.name);
  remember();
});
form.addEventListener("change", (event) => {
  unfinished.delete(event.target.name);
  if (!event.target.closest("[data-adds], [data-file]")) enqueue({});
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const button = event.submitter, group = (button?.id === "first" ? document.activeElement : button)?.closest("[data-file]");
  if (group) enqueue({ group });
  else if (button?.id === "add-line") add(button.closest("[data-adds]"));
  else if (button?.name) send(button.value);
  else enqueue({ isWhole: true });
});

// A page that changed between the press and the release would take the click elsewhere.
document.addEventListener("pointerdown", () => {
  pointerIsUp = new Promise((resolve) => {
    for (const name of ["pointerup", "pointercancel", "contextmenu"]) document.addEventListener(name, () => setTimeout(resolve), { once: true });
    setTimeout(resolve, 1500);
  });
});

// A link waits for the edits, and a download must have every one of them.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]:not([href^='#'], [target])");
  const isDownload = link?.hasAttribute("data-download");
  if (!link || !form.isConnected || event.ctrlKey || event.metaKey || !(waiting || isDownload)) return;
  event.preventDefault();
  const address = link.href;
  if ((await (isDownload ? enqueue({ isWhole: true }) : queue)) || !isDownload) location.assign(address);
});

listenToKeys(form, send, add);
recall();
refused.show();
