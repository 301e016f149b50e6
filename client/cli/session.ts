import { CommandError } from "./exit.ts";
import { shellWord } from "./format.ts";
import type { Environment, Host } from "./host.ts";
import { checkedKey, type Link, localLink, remoteLink } from "./link.ts";
import { Terminal } from "./terminal.ts";

export interface CommonOptions {
  url?: string;
  json?: boolean;
}

/** One command's surroundings, and what has to be said and closed however it ends. */
export class Session {
  readonly host: Host;
  readonly environment: Environment;
  readonly terminal: Terminal;
  readonly json: boolean;
  /** The server that was named, if one was. */
  readonly url: string | undefined;
  /** The words of the command that comes back to the run being followed. */
  comeBack?: string[];
  #break: (error: unknown) => void = () => {};
  /** Rejects if the server is lost for good, which a stream that keeps reconnecting would never report. */
  readonly broken = new Promise<never>((_, reject) => {
    this.#break = reject;
  });
  readonly #urlFlag: string[];
  #link?: Link;

  constructor(host: Host, environment: Environment, { url, json = false }: CommonOptions) {
    this.host = host;
    this.environment = environment;
    this.terminal = new Terminal(environment);
    this.json = json;
    this.url = (url ?? (environment.GALLEY_URL?.trim() || undefined))?.trim();
    this.#urlFlag = url ? ["--url", url] : [];
  }

  get link(): Link | undefined {
    return this.#link;
  }

  /** Connects, and makes a database if there is none. */
  async connectOrCreate(): Promise<Link> {
    return required(await this.#connect(true));
  }

  /** Connects for a command that names a run. */
  async connect(): Promise<Link> {
    return required(await this.#connect(false));
  }

  /** Gives nothing where no run was ever made. */
  connectIfAny(): Promise<Link | undefined> {
    return this.#connect(false);
  }

  /** A command for a person to type, which reaches the same server. */
  command(...words: string[]): string {
    return ["galley", ...words, ...this.#urlFlag].map(shellWord).join(" ");
  }

  async #connect(create: boolean): Promise<Link | undefined> {
    const apiKey = checkedKey(this.environment.GALLEY_API_KEY);
    if (this.url !== undefined) {
      this.#link = remoteLink(this.url, apiKey);
      return this.#link;
    }
    const onStart = (doing: string) => this.terminal.status(() => doing);
    const server = await this.host.openLocal(this.environment, { create, onStart });
    this.terminal.status();
    const reopen = () => {
      const next = this.host.openLocal(this.environment, { create: false, onStart() {} }).then(required);
      next.catch(this.#break);
      return next;
    };
    this.#link = server && localLink(server, { reopen, apiKey });
    return this.#link;
  }
}

function required<Found>(found: Found | undefined): Found {
  if (found) return found;
  const message = "There are no runs here. Go to the folder that has the data, or set DATA_DIR, or give a --url.";
  throw new CommandError("run_not_found", message);
}
