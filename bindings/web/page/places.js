// From the library's lines and columns to the offsets of a text field.

/** Unicode's line ends count only outside quotes, and a quote counts only outside comments. */
const QUOTE_COMMENT_OR_END =
  /"(?:\\[^\n]|[^"\\\n])*"?|(?:[#%]|\/\/)[^\n\u0085\u2028\u2029]*|([\n\u0085\u2028\u2029])/g;
const TOKEN = /\\?[\p{L}\p{N}_'′]+|<?[-=]+>|\|[-=]|[=!]=|[^\s]|/uy;

/**
 * The token at a place, in UTF-16 units. It is empty at a space or at the end of a line.
 * @param {string} text
 * @param {{ line: number, column: number }} place From 1, with the column in code points.
 * @returns {[start: number, end: number]}
 */
export function tokenAt(text, { line, column }) {
  let start = text.startsWith("\ufeff") ? 1 : 0;
  let reached = 1;
  for (const match of text.matchAll(QUOTE_COMMENT_OR_END)) {
    if (reached === line) break;
    if (match[1]) [reached, start] = [reached + 1, match.index + 1];
  }
  for (let passed = 1; passed < column && start < text.length; passed++) {
    start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
  }
  TOKEN.lastIndex = start;
  return [start, start + (TOKEN.exec(text)?.[0].length ?? 0)];
}
