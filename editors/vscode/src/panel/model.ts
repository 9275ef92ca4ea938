import type { DocumentEvent, DocumentStatus, JobState, Omega } from "./events";
import type { View } from "./messages";
import { JobRecord } from "./record";

/** How many documents keep their last job. */
export const MAX_DOCUMENTS = 16;

interface Job {
  state: JobState;
  record: JobRecord;
  /**
   * Whether the record is not what the state is about. A status hides a record and never erases it:
   * marks return when a typo is mended, and a status may lag behind a fast job's events.
   */
  hidden: boolean;
  /** Whether the record is that of a search. */
  searched?: true;
  /** The report of a job that only estimated. It has no state of its own, so it outlasts "running". */
  estimate?: Omega | undefined;
}

/** Each document's last job, and what has changed in the selected one since it was last drawn. */
export class PanelModel {
  private readonly jobs = new Map<string, Job>();
  private changed: Set<keyof View> | "all" = "all";
  private uri: string | undefined;

  get selected(): string | undefined {
    return this.uri;
  }

  select(uri: string): void {
    if (uri === this.uri) return;
    this.uri = uri;
    this.invalidate();
  }

  accept(event: DocumentEvent): void {
    const { uri } = event;
    let job = this.jobs.get(uri);
    // A job that cannot start sends `finished` alone.
    if (!job || event.event === "started" || (event.event === "finished" && job.record.result)) {
      job = this.begin(uri, job?.state ?? "idle");
    }
    if (event.event === "started") job.searched = true;
    if (event.event === "omega" && job.state === "running" && (job.hidden || !job.searched)) {
      job.estimate = event;
      this.touch(uri, ["omega"]);
      return;
    }
    const parts = job.record.accept(event);
    if (!job.hidden) this.touch(uri, parts);
    if (event.event === "finished") this.touch(uri, ["stopped"]);
  }

  /** Only the status sets the state, so the panel always agrees with the marks. */
  status({ uri, state }: DocumentStatus): void {
    if (state === (this.jobs.get(uri)?.state ?? "idle")) return;
    const job = this.jobs.get(uri) ?? this.begin(uri, state);
    const outdated = state === "running" && job.record.result !== null;
    job.state = state;
    job.hidden = state === "idle" || state === "queued" || outdated;
    if (uri === this.uri) this.invalidate();
  }

  /** An edit may change the problem, and no status would say so of an idle document. */
  edited(uri: string): void {
    const job = this.jobs.get(uri);
    if (!job?.estimate) return;
    job.estimate = undefined;
    this.touch(uri, ["omega"]);
  }

  /** Makes the next `takeChanges` return the whole view. */
  invalidate(): void {
    this.changed = "all";
  }

  /** The parts of the view that have changed since the last call, if any have. */
  takeChanges(): Partial<View> | undefined {
    const changed = this.changed;
    this.changed = new Set();
    if (changed === "all") return this.view();
    if (changed.size === 0) return undefined;
    const view = this.view();
    return Object.fromEntries([...changed].map((part) => [part, view[part]]));
  }

  view(): View {
    const job = this.uri === undefined ? undefined : this.jobs.get(this.uri);
    const record = job && !job.hidden ? job.record : new JobRecord();
    const last = job?.record.result;
    return {
      file: this.uri === undefined ? null : fileName(this.uri),
      state: job?.state ?? "idle",
      stopped: last?.outcome === "unknown" ? last.reason : null,
      ...record.view(),
      ...(job?.estimate && { omega: [job.estimate] }),
    };
  }

  private begin(uri: string, state: JobState): Job {
    const job = { state, record: new JobRecord(), hidden: state === "idle" };
    this.uri ??= uri;
    this.jobs.delete(uri);
    this.jobs.set(uri, job);
    for (const oldest of this.jobs.keys()) {
      if (this.jobs.size <= MAX_DOCUMENTS) break;
      if (oldest !== this.uri) this.jobs.delete(oldest);
    }
    if (uri === this.uri) this.invalidate();
    return job;
  }

  private touch(uri: string, parts: (keyof View)[]): void {
    if (uri !== this.uri || this.changed === "all") return;
    for (const part of parts) this.changed.add(part);
  }
}

function fileName(uri: string): string {
  const name = uri.slice(uri.lastIndexOf("/") + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
