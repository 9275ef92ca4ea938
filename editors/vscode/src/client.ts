import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import {
  CloseAction,
  CodeLensRefreshRequest,
  CodeLensRequest,
  ErrorAction,
  type InitializeParams,
  LanguageClient,
} from "vscode-languageclient/node";
import { dropArguments } from "./actions";
import { MarkPacer } from "./pacing";

/** A document that is not on screen is never asked for its lenses. */
const LENS_REQUEST_WAIT_MS = 1000;
/** Lets the editor draw one set of lenses before it hears of the next. */
const LENS_DRAWING_MS = 200;

/** One run of the server. It reports no failure itself: its owner has better words. */
export class Client extends LanguageClient {
  private lensesProvided?: (provided: true) => void;

  constructor(program: string, cwd: string, log: vscode.LogOutputChannel, closed: () => void) {
    const pacer = new MarkPacer();
    super(
      "sygus",
      "SyGuS",
      { command: program, args: ["lsp"], options: { cwd } },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "sygus" })),
        outputChannel: log,
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- pushing keeps a change ahead of the next command
        synchronize: { configurationSection: "sygus" },
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            closed();
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
        middleware: {
          handleDiagnostics: (uri, marks, next) => {
            pacer.pace(uri, marks, () => {
              next(uri, marks);
            });
          },
          provideCodeActions: async (document, range, context, token, next) => {
            const actions = await next(document, range, context, token);
            for (const action of actions ?? []) dropArguments(action, document.uri);
            return actions;
          },
          provideCodeLenses: async (document, token, next) => {
            const lenses = await next(document, token);
            this.lensesProvided?.(true);
            return lenses;
          },
        },
      },
    );
  }

  override async start(): Promise<void> {
    await super.start();
    this.onRequest(CodeLensRefreshRequest.type, () => this.refreshLenses());
  }

  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    // Progress would repeat the status-bar item, right beside it.
    delete params.capabilities.window?.workDoneProgress;
  }

  /**
   * VS Code asks for lenses only after 250 ms without a refresh, so ten refreshes a second would
   * freeze them. The server sends no refresh until the last is answered: answering late paces it.
   */
  private async refreshLenses(): Promise<void> {
    // An editor that loses the focus drops the request that it was about to make.
    if (!(await this.askForLenses())) await this.askForLenses();
    await sleep(LENS_DRAWING_MS);
  }

  /** Whether an editor took up the offer. */
  private askForLenses(): Promise<boolean> {
    const feature = this.getFeature(CodeLensRequest.method);
    for (const document of vscode.workspace.textDocuments) {
      feature.getProvider(document)?.onDidChangeCodeLensEmitter.fire();
    }
    const provided = new Promise<boolean>((resolve) => (this.lensesProvided = resolve));
    return Promise.race([provided, sleep(LENS_REQUEST_WAIT_MS, false)]);
  }
}
