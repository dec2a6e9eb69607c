// Files going out as downloads, and coming in from a picker or a drop.

import { make } from "./dom.js";

/** Phones allow no larger canvas. */
const [MOST_PIXELS, LONGEST_SIDE] = [16_000_000, 16_000];
/** A text field with more is too slow to type in. */
const MOST_TEXT_BYTES = 1 << 20;
export const MOST_CERTIFICATE_BYTES = 256 << 20;
const SVG_TYPE = "image/svg+xml";

/**
 * @param {string} svg
 * @returns {Promise<Blob>}
 */
async function asPng(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: SVG_TYPE }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(
    3,
    Math.sqrt(MOST_PIXELS / (width * height)),
    LONGEST_SIDE / Math.max(width, height),
  );
  if (scale < 0.75) throw new Error("this drawing is too large for a legible PNG; take the SVG");
  const canvas = make("canvas", { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  /** @type {Blob | null} */
  const png = await new Promise((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("the browser could not make a PNG; take the SVG");
  return png;
}

/**
 * @param {string} title Any text. The file is named after it.
 * @param {string} extension
 * @param {string} text For a PNG, an SVG.
 * @returns {Promise<void>}
 */
export async function download(title, extension, text) {
  const type = extension === "svg" ? SVG_TYPE : "application/octet-stream";
  const blob = extension === "png" ? await asPng(text) : new Blob([text], { type });
  const words = title.slice(0, 80).match(/[\p{L}\p{N}_]+/gu) ?? ["answer"];
  const href = URL.createObjectURL(blob);
  make("a", { href, download: `${words.join("-")}.${extension}` }).click();
  // The browser reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Reads UTF-16 with a byte-order mark, UTF-8, or else Windows-1252.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
function decoded(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  // One good character beyond ASCII shows that the bad ones are damage, not another encoding.
  const isUtf8 = !text.includes("\ufffd") || /[\u0080-\ufffc]/.test(text);
  return isUtf8 ? text : new TextDecoder("windows-1252").decode(bytes);
}

/**
 * @param {string} text
 * @returns {boolean}
 */
export function isCertificate(text) {
  return /^\s*sci-sat-certificates\s/.test(text);
}

/**
 * @param {File} file
 * @returns {Promise<Uint8Array | string>} The bytes of certificates, or the text of problems.
 */
export async function contentsOf(file) {
  if (file.size > MOST_CERTIFICATE_BYTES) throw new Error("it is larger than 256 MiB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.cert$/i.test(file.name) || isCertificate(decoded(bytes.subarray(0, 200)))) return bytes;
  if (/\.(smt2?|cnf|dimacs)$/i.test(file.name)) {
    throw new Error("only the sci-sat command reads SMT-LIB and DIMACS");
  }
  if (file.size > MOST_TEXT_BYTES) throw new Error("a problem file may have at most 1 MiB here");
  const text = decoded(bytes);
  if (text.includes("\0")) throw new Error("it is neither a certificate nor text in UTF-8");
  return text;
}
