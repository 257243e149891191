// In a sandboxed frame WebKit lets 'self' match nothing. There the same policy is given with our
// host named, and the <template> opened here switches off the standard one that follows.
if (origin === "null" && location.protocol.startsWith("http")) {
  const policy = document.currentScript.dataset.policy.replaceAll("'self'", new URL(location).origin);
  document.write(`<meta http-equiv="Content-Security-Policy" content="${policy}"><template>`);
}
