// Most keystrokes change only numbers. Then the new HTML splits into the same tags and texts as
// the last, and the few that differ are written straight to their nodes, with no parsing.
const lastPieces = new WeakMap();
const split = (html) => html.split(/(<[^>]*>)/);
const withoutValues = (tag) => tag.replace(/"[^"]*"/g, "");

function rememberPieces(parent, html) {
  const pieces = split(html);
  const walker = document.createTreeWalker(parent);
  const nodes = pieces.map((piece) => (piece && !piece.startsWith("</") ? walker.nextNode() : null));
  const agrees = (piece, index) =>
    !piece || piece.startsWith("</") || nodes[index]?.nodeType === (index % 2 ? Node.ELEMENT_NODE : Node.TEXT_NODE);
  if (pieces.every(agrees) && !walker.nextNode()) lastPieces.set(parent, { pieces, nodes });
}

function patchQuickly(parent, html) {
  const last = lastPieces.get(parent);
  lastPieces.delete(parent);
  const pieces = last && split(html);
  if (!last || pieces.length !== last.pieces.length) return false;
  const changed = [];
  for (let index = 0; index < pieces.length; index++) {
    const [was, now] = [last.pieces[index], pieces[index]];
    if (was === now) continue;
    const alike = index % 2 ? withoutValues(was) === withoutValues(now) : was && now;
    // Escaped text is left to the parser.
    if (!alike || now.includes("&") || !last.nodes[index].isConnected) return false;
    changed.push(index);
  }
  for (const index of changed) {
    const node = last.nodes[index];
    if (index % 2 === 0) node.data = pieces[index];
    else {
      for (const [, name, value] of pieces[index].matchAll(/([\w-]+)="([^"]*)"/g)) {
        if (node.getAttribute(name) !== value) node.setAttribute(name, value);
      }
    }
  }
  lastPieces.set(parent, { pieces, nodes: last.nodes });
  return true;
}
