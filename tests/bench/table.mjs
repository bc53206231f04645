/** A Markdown table. */
export function table(header, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |\n`;
  return `${line(header)}|${"---|".repeat(header.length)}\n${rows.map(line).join("")}`;
}
