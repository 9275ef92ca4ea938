import { randomBytes } from "node:crypto";

/** The addresses of the bundle, and the policy source that covers them. */
export interface Assets {
  script: string;
  style: string;
  source: string;
}

/** The webview's HTML. It holds no text from any file, and may load only its own bundle. */
export function pageHtml({ script, style, source }: Assets): string {
  const nonce = randomBytes(16).toString("base64");
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${source}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Synthesis</title>
    <link rel="stylesheet" href="${style}">
  </head>
  <body>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
