// Brings an element's children in line with HTML from Python, touching only what differs.
// That keeps focus, caret and scroll position, and spares the browser most of its layout work.
const scratch = document.createElement("template");

function patchChildren(parent, wanted, hasInputs) {
  let node = parent.firstChild;
  for (const next of [...wanted.childNodes]) {
    if (!node) {
      parent.append(next);
      continue;
    }
    const following = node.nextSibling;
    if (node.nodeName !== next.nodeName || node.id !== next.id) node.replaceWith(next);
    else if (node.nodeType !== Node.ELEMENT_NODE) {
      if (node.data !== next.data) node.data = next.data;
    } else if (hasInputs || !node.isEqualNode(next)) patchElement(node, next, hasInputs);
    node = following;
  }
  while (node) {
    const following = node.nextSibling;
    node.remove();
    node = following;
  }
}

function patchElement(element, next, hasInputs) {
  const { value, checked } = next;
  const isFold = element.localName === "details";
  if (isFold && next.open && next.dataset.reveal !== element.dataset.reveal) element.open = true;
  // Whether a fold is open is otherwise the reader's choice.
  const ours = (name) => !(isFold && name === "open");
  for (const name of element.getAttributeNames()) {
    if (ours(name) && !next.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const name of next.getAttributeNames()) {
    const text = next.getAttribute(name);
    if (ours(name) && element.getAttribute(name) !== text) element.setAttribute(name, text);
  }
  patchChildren(element, next, hasInputs);
  if (hasInputs && element.matches("input, select, textarea")) {
    if (element.type === "checkbox" || element.type === "radio") element.checked = checked;
    else if (element.type !== "file" && element.value !== value) element.value = value;
  }
}

torsion.patch = (id, html) => {
  const parent = document.getElementById(id);
  if (!parent || patchQuickly(parent, html)) return;
  const focused = document.activeElement;
  scratch.innerHTML = html;
  const hasInputs = html.includes("<input") || html.includes("<select");
  patchChildren(parent, scratch.content, hasInputs);
  if (!hasInputs) rememberPieces(parent, html);
  if (focused?.id && !focused.isConnected) {
    document.getElementById(focused.id)?.focus({ preventScroll: true });
  }
};
