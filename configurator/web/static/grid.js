// The keys of the Quote page's grid.

const CELL = /^line-(\d+)-(part|quantity|discount|override|lead_time)$/;

function enter(box) {
  box?.focus();
  box?.select();
}

function column(form, name) {
  const cells = [...form.querySelectorAll(`.lines td > input[name^="line-"][name$="-${name}"]`)];
  return [...cells, form.elements[`new-${name}`] ?? form.elements["new-part"]];
}

// `send` takes the value of a button, or nothing for the typing alone. `add` takes the boxes of a new line.
export function listenToKeys(form, send, add) {
  form.addEventListener("keydown", (event) => {
    const box = event.target;
    if (!box.matches("input:not([type=file])") || box.closest("[data-file]") || event.isComposing) return;
    const [, line, name] = box.name.match(CELL) ?? box.name.match(/^(new)-(\w+)$/) ?? [];
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (event.key === "Escape") {
      box.value = box.defaultValue;
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
    if (!step || (!name && event.key !== "Enter")) return;
    event.preventDefault();
    if (event.key === "Enter" && box.name === "new-part" && step > 0) {
      if (box.value.trim()) enter(form.elements["new-quantity"]);
    } else if (event.key === "Enter" && box.closest("[data-adds]") && step > 0) {
      add(box.closest("[data-adds]"));
      if (line === "new") enter(form.elements["new-part"]);
    } else if (!name) {
      send();
    } else if (event.altKey && line !== "new") {
      send(`${step < 0 ? "up" : "down"} ${line}`);
    } else {
      const cells = column(form, name);
      const next = cells[cells.indexOf(box) + step];
      next ? enter(next) : send();
    }
  });
  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    send("save");
  });
}
