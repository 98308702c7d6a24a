import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Report } from './data.ts';

const bundled = (name: string): string =>
  fs.readFileSync(new URL(`bundle/${name}`, import.meta.url), 'utf8');

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One self-contained page. The user's text is only ever in the JSON, and the policy lets nothing else load or run. */
export function reportHtml(report: Report): string {
  const [script, style] = [bundled('main.js'), bundled('style.css')];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}">
<title>rolesplit report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
