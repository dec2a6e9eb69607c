// What the build puts into the page beside this script.

import { byId } from "./dom.js";

/** @type {{ worker: string, drawingStyle: string, module: string }} */
export const payload = JSON.parse(byId("payload", HTMLScriptElement).text);

/** @returns {Promise<WebAssembly.Module>} */
export async function compile() {
  const binary = atob(payload.module);
  const packed = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) packed[index] = binary.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
