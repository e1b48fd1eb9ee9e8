// Bringing a page into line with a fresh copy of it, in place, so that the focus and the caret stay where they are.

function keyOf(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return "";
  return node.id || (node.matches("button[name]") ? node.value : node.getAttribute("name")) || "";
}

function copyAttributes(old, fresh) {
  // What the user has opened stays open.
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
}

function dropped(node) {
  const following = node.nextSibling;
  node.remove();
  return following;
}

function morphChildren(old, fresh, isBeingTyped) {
  const wanted = new Set([...fresh.childNodes].map(keyOf));
  const byKey = new Map();
  for (const child of [...old.childNodes].filter(keyOf)) wanted.has(keyOf(child)) ? byKey.set(keyOf(child), child) : child.remove();
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    const key = keyOf(child);
    // Whatever has no key may go, rather than have the focused element moved past it.
    while (key && byKey.has(key) && next && !keyOf(next)) next = dropped(next);
    const twin = key ? byKey.get(key) : next && !keyOf(next) ? next : null;
    byKey.delete(key);
    if (twin?.nodeName !== child.nodeName) {
      old.insertBefore(child, next);
      continue;
    }
    if (twin === next) next = next.nextSibling;
    else old.insertBefore(twin, next);
    morph(twin, child, isBeingTyped);
  }
  while (next) next = dropped(next);
}

export function morph(old, fresh, isBeingTyped) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (!old.matches("input, textarea")) {
    copyAttributes(old, fresh);
    morphChildren(old, fresh, isBeingTyped);
    return;
  }
  const text = isBeingTyped(old) ? old.value : fresh.value;
  const wasAllSelected = old === document.activeElement && old.selectionStart === 0 && old.selectionEnd === old.value.length;
  copyAttributes(old, fresh);
  if (old.matches("textarea")) old.defaultValue = fresh.defaultValue;
  if (old.value === text) return;
  old.value = text;
  if (wasAllSelected) old.select();
}
