// The whole page as one HTML file, into which www/dialogs/one-file.js puts a problem.

/**
 * @param {string} html index.html, which still names its style sheet and its script.
 * @param {string} style
 * @param {string} script With every part.
 * @param {string} notices Of the code compiled in, which must go with every copy.
 */
export function oneFile(html, style, script, notices) {
  if (/<\/(script|style)|<!--/i.test(style + script)) {
    throw new Error("The page's code holds text that would end its element in HTML");
  }
  const comment = `<!--\n${notices.replaceAll("-->", "-- >")}\n-->\n`;
  return html
    .replace("<title>", '<meta name="saved" content=""><title>')
    .replace('<link rel="stylesheet" href="page.css">', () => `<style>${style}</style>`)
    .replace("</body>", () => `${comment}</body>`)
    .replace('<script src="page.js"></script>', () => `<script>${script}</script>`);
}
