// Optional, for the page that embeds Torsion: keeps each widget's frame as tall as its content.
(() => {
  const script = document.currentScript;
  const folder = new URL(".", script.src);
  const ownFrames = () =>
    [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(folder.href));

  addEventListener("message", ({ source, origin, data }) => {
    if (data?.type !== "torsion:height" || !Number.isFinite(data.height)) return;
    const frame = ownFrames().find((candidate) => candidate.contentWindow === source);
    // A sandboxed frame has no origin of its own.
    if (!frame || origin !== folder.origin && !(origin === "null" && frame.hasAttribute("sandbox"))) return;
    const style = getComputedStyle(frame);
    const edges = ["borderTopWidth", "borderBottomWidth", "paddingTop", "paddingBottom"];
    const extra = style.boxSizing === "border-box" ? edges.map((edge) => parseFloat(style[edge])) : [];
    const height = extra.reduce((sum, edge) => sum + edge, Math.min(Math.max(data.height, 100), 20000));
    frame.style.setProperty("height", `${height}px`, "important");
    frame.style.setProperty("max-height", "none", "important");
  });

  // Frames that loaded before this script have already spoken.
  for (const frame of ownFrames()) frame.contentWindow?.postMessage({ type: "torsion:measure" }, "*");
})();
