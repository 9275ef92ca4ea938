import type { Preferences, Request, Update } from "./messages";
import type { PanelModel } from "./model";

/** The least time between two updates, in milliseconds. */
export const UPDATE_INTERVAL = 100;

/**
 * Sends the model's changes to the webview in batches. At most one update is under way, so a slow
 * or hidden page is sent fewer of them and no queue can build up.
 */
export class Feed {
  private preferences: Preferences = { collapsed: [] };
  private page: "absent" | "drawing" | "waiting" = "absent";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly model: PanelModel,
    private readonly post: (update: Update) => void,
  ) {}

  /** Call this after changing the model. */
  schedule(): void {
    if (this.page !== "waiting") return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.send();
    }, UPDATE_INTERVAL);
  }

  receive(request: Request): void {
    if (request.type === "ready") {
      this.disconnect();
      this.model.invalidate();
      this.send({ preferences: this.preferences });
    } else if (request.type === "drawn" && this.page === "drawing") {
      this.page = "waiting";
      this.schedule();
    } else if (request.type === "preferences") {
      this.preferences = request.preferences;
    }
  }

  /** Sends nothing more until a page says that it is ready. */
  disconnect(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.page = "absent";
  }

  private send(extra: Omit<Update, "view"> = {}): void {
    const view = this.model.takeChanges();
    if (!view) return;
    this.page = "drawing";
    this.post({ view, ...extra });
  }
}
