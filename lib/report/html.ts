import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Report } from './data.ts';

const bundled = (name: string): string =>
  fs.readFileSync(new URL(`bundle/${name}`, import.meta.url), 'utf8');

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/**
 * Builds the report as one self-contained page. The user's text appears only in the embedded JSON,
 * and the content security policy lets nothing but the bundled script and style load or run.
 */
export function reportHtml(report: Report): string {
  const script = bundled('main.js');
  const style = bundled('style.css');
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}`;
  // With `<` escaped, no text in the data can close the script element.
  const json = JSON.stringify(report).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>rolesplit report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="report">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}
