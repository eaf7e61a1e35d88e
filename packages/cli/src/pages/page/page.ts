import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { type Content, html, Markup } from './markup.js';

const PAGE_FORMAT = 1;

/** The browser itself then refuses any request that would leave the file. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** A file that the build makes of a page's `browser` folder. */
function built(file: string): string {
  const entry = createRequire(import.meta.url).resolve('@grace-susy/cli');
  return readFileSync(join(dirname(entry), 'pages', file), 'utf8');
}

/** One self-contained HTML file. Its script finds `data` through `pageData`. */
export function renderPage(name: 'viewer' | 'report', title: string, body: Content, data: unknown): string {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  const style = new Markup(`<style>${built(`${name}.css`)}</style>`);
  const scripts = new Markup(
    `<script id="data" type="application/json">${json}</script>\n<script>${built(`${name}.js`)}</script>`,
  );
  // prettier-ignore
  return html`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="grace-susy ${name}, format ${PAGE_FORMAT}">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
${style}
</head>
<body>
${body}
${scripts}
</body>
</html>
`.source;
}
