// New lines that the server did not take. They wait away from the caret, until they are mended or given up.

function button(words, act) {
  return Object.assign(document.createElement("button"), { type: "button", textContent: words, onclick: act });
}

// Each entry has `added`, the names and texts of its boxes, and `why`.
export class Refused {
  constructor(form) {
    this.form = form;
    this.store = `refused:${form.dataset.draft}`;
    this.entries = JSON.parse(localStorage.getItem(this.store) ?? "[]");
  }

  show() {
    const notes = this.entries.map((entry) => {
      const note = Object.assign(document.createElement("p"), { className: "banner invalid" });
      const typed = entry.added.map(([, text]) => text).join(" ").trim();
      note.append(`Not added: ${typed}. ${entry.why} `, button("Mend it", () => this.mend(entry)), " ", button("Leave it out", () => this.drop(entry)));
      return note;
    });
    document.getElementById("refused").replaceChildren(...notes);
    if (notes.length) localStorage.setItem(this.store, JSON.stringify(this.entries));
    else localStorage.removeItem(this.store);
  }

  drop(entry) {
    this.entries = this.entries.filter((each) => each !== entry);
    this.show();
  }

  mend(entry) {
    const boxes = this.form.elements, first = boxes[entry.added[0][0]] ?? boxes["new-part"];
    first.closest("details")?.setAttribute("open", "");
    first.focus();
    if (first.value) return;
    for (const [name, text] of entry.added) (boxes[name] ?? first).value = text;
    first.dispatchEvent(new Event("input", { bubbles: true }));
    this.drop(entry);
  }
}
