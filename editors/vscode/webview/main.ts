import { h, render } from "preact";

import type { Preferences, Update, View } from "../src/panel/messages";
import { App } from "./app";
import { send } from "./host";
import "./panel.css";

const root = document.body.appendChild(document.createElement("main"));
let view: View | undefined;
let saved: Preferences = { collapsed: [] };

window.addEventListener("message", ({ data }: MessageEvent<Partial<Update> | null>) => {
  if (!data?.view) return;
  // A hidden page gets no frames, and so asks for no more updates until it is seen again.
  requestAnimationFrame(() => {
    send({ type: "drawn" });
  });
  view = { ...view, ...data.view } as View;
  saved = data.preferences ?? saved;
  render(h(App, { live: view, saved }), root);
});

send({ type: "ready" });
