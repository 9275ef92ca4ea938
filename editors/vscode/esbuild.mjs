import { build } from "esbuild";

const bundles = [
  {
    entryPoints: { extension: "src/extension.ts" },
    platform: "node",
    target: "node20",
    external: ["vscode"],
  },
  { entryPoints: { webview: "webview/main.ts" }, platform: "browser", target: "chrome122" },
];

await Promise.all(
  bundles.map((bundle) => build({ bundle: true, minify: true, outdir: "dist", ...bundle })),
);
