// A page opened from a file may not read the files beside it, so the viewer carries the package's data within.

/** @param {string} name */
export async function readEmbedded(name) {
  const pieces = [...document.querySelectorAll(`script[data-file="${CSS.escape(name)}"]`)];
  if (pieces.length === 0) {
    throw new Error(`This page is cut short: it lacks ${name}. Export the package again.`);
  }
  return new Blob(pieces.map((piece) => decodeBase64(piece.textContent ?? ""))).arrayBuffer();
}

/** @param {string} text */
function decodeBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = characters.charCodeAt(i);
  }
  return bytes;
}
