import * as vscode from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient/node";
import type { ServerCall } from "./actions";
import { Client } from "./client";
import type { DocumentEvent } from "./panel";
import { chooseProgram, findFault, PATH_SETTING } from "./program";
import type { Status } from "./protocol";

/** Who hears from the server. */
export interface Listener {
  event(event: DocumentEvent): void;
  status(status: Status): void;
  /** A server is starting or has gone. Either way, no earlier job or mark is left. */
  reset(alive: boolean): void;
}

/** The server's process: starts it, replaces it, and says what to do when it fails. */
export class Server {
  readonly log = vscode.window.createOutputChannel("SyGuS", { log: true });
  private client?: Client;
  /** Starts and stops wait for each other. */
  private transition = Promise.resolve();
  private failure = "";

  constructor(
    private readonly extensionFolder: string,
    private readonly listener: Listener,
  ) {}

  /** Starts the server that the settings name, in place of any other. */
  restart(): Promise<void> {
    return (this.transition = this.stop().then(() => this.launch()));
  }

  stop(): Promise<void> {
    return (this.transition = this.transition.then(async () => {
      const client = this.client;
      this.client = undefined;
      // The library logs a server that will not stop, and kills it.
      await client?.dispose().catch(() => undefined);
    }));
  }

  /** Runs one of the server's commands on a document. */
  async execute({ command, options }: ServerCall, uri: vscode.Uri): Promise<void> {
    await this.transition;
    if (!this.client) {
      void this.offerRemedies();
      return;
    }
    const argument = { uri: uri.toString(), ...options };
    await this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [argument] });
  }

  private async launch(): Promise<void> {
    this.listener.reset(true);
    // Never the workspace: a bare name must not find a program there.
    const cwd = this.extensionFolder;
    const program = chooseProgram(this.extensionFolder);
    const fault = await findFault(program, cwd);
    if (fault) {
      this.fail(
        `The SyGuS server "${program}" ${fault}. Set ${PATH_SETTING} to a working sygus, ` +
          "or clear it and install the extension's package for this platform.",
      );
      return;
    }
    const crashed = () => {
      if (this.client !== client) return;
      this.fail("The SyGuS server stopped unexpectedly. Restart it, or see its log for the cause.");
    };
    const client: Client = new Client(program, cwd, this.log, crashed);
    client.onNotification("sygus/event", (event: DocumentEvent) => {
      if (this.client === client) this.listener.event(event);
    });
    client.onNotification("sygus/status", (status: Status) => {
      if (this.client === client) this.listener.status(status);
    });
    this.client = client;
    this.log.info(`Starting ${program}`);
    await client.start().catch(crashed);
  }

  private fail(message: string): void {
    this.client = undefined;
    this.failure = message;
    this.log.error(message);
    this.listener.reset(false);
    void this.offerRemedies();
  }

  private async offerRemedies(): Promise<void> {
    const choices = ["Restart", "Show Log", "Open Settings"] as const;
    const choice = await vscode.window.showErrorMessage(this.failure, ...choices);
    if (choice === "Restart") await this.restart();
    if (choice === "Show Log") this.log.show();
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
    }
  }
}
