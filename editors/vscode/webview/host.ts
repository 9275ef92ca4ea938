import type { Request } from "../src/panel/messages";

const api = acquireVsCodeApi();

/** Sends a request to the extension host. */
export function send(request: Request): void {
  api.postMessage(request);
}
