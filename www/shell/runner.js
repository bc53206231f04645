/** Runs a WebAssembly module's functions in a worker, which is replaced when it is stale or dead. */
import { failure } from "./failure.js";
import { loadPart, loadWasm } from "./parts.js";

/** An idle worker that has not begun a call after this many milliseconds has died. */
const SILENCE = 2000;

/**
 * @typedef {object} Call
 * @property {string} name
 * @property {unknown[]} values
 * @property {(result: any) => void} resolve
 * @property {(error: unknown) => void} reject
 * @property {boolean} [retried]
 */

export class Runner {
  #part;
  #wasm;
  /** @type {{address: string, module: WebAssembly.Module} | undefined} */
  #program;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Call | undefined} */
  #running;
  /** When the worker began the running call, if it has. @type {number | undefined} */
  #startedAt;
  /** @type {Map<string, Call>} */
  #waiting = new Map();
  #patience = 0;
  #timer = 0;

  /**
   * @param {string} part The worker's source.
   * @param {string} wasm The module's file.
   */
  constructor(part, wasm) {
    this.#part = part;
    this.#wasm = wasm;
  }

  /**
   * Calls a function. An older call of the same name is dropped if it has not begun, and cancelled
   * once it has run for `patience` milliseconds. Its promise then never settles.
   * @param {string} name
   * @param {unknown[]} values
   * @returns {Promise<any>}
   */
  async call(name, values, patience = 250) {
    this.#program ??= await this.#load();
    return new Promise((resolve, reject) => {
      this.#patience = this.#waiting.has(name) ? Math.min(this.#patience, patience) : patience;
      this.#waiting.set(name, { name, values, resolve, reject });
      this.#advance();
    });
  }

  /** Drops every call and ends the worker. The next call starts another. */
  stop() {
    this.#waiting.clear();
    this.#endWorker();
  }

  async #load() {
    const [source, module] = await Promise.all([loadPart(this.#part), loadWasm(this.#wasm)]);
    // A sandboxed frame may start a worker from a blob, but not from an address.
    const blob = new Blob([source], { type: "text/javascript" });
    return this.#program ?? { address: URL.createObjectURL(blob), module };
  }

  #endWorker() {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = this.#running = this.#startedAt = undefined;
  }

  /**
   * @param {number} delay
   * @param {() => void} action
   */
  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(action, delay);
  }

  #advance() {
    if (this.#running) {
      if (this.#startedAt === undefined || !this.#waiting.has(this.#running.name)) return;
      this.#after(this.#startedAt + this.#patience - performance.now(), () => {
        this.#endWorker();
        this.#advance();
      });
      return;
    }
    const [call] = this.#waiting.values();
    if (!call) return;
    this.#waiting.delete(call.name);
    this.#running = call;
    if (this.#worker) this.#after(SILENCE, () => this.#recover());
    try {
      this.#worker ??= this.#startWorker();
      this.#worker.postMessage({ name: call.name, values: call.values });
    } catch (error) {
      this.#endWorker();
      call.reject(error);
    }
  }

  #startWorker() {
    const worker = new Worker(this.#program?.address ?? "");
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = worker.onmessageerror = (/** @type {Event} */ event) => {
      event.preventDefault();
      if (worker === this.#worker) this.#recover(event instanceof ErrorEvent ? event.message : "");
    };
    worker.postMessage({ module: this.#program?.module });
    return worker;
  }

  /** @param {{started?: boolean, result?: unknown, refusal?: {message: string}}} answer */
  #receive({ started, result, refusal }) {
    clearTimeout(this.#timer);
    if (started) {
      this.#startedAt = performance.now();
    } else {
      if (refusal) this.#running?.reject(Object.assign(new Error(), refusal));
      else this.#running?.resolve(result);
      this.#running = this.#startedAt = undefined;
    }
    this.#advance();
  }

  /** Tries the running call once more in a new worker. */
  #recover(cause = "") {
    const call = this.#running;
    this.#endWorker();
    if (call && !this.#waiting.has(call.name)) {
      if (call.retried) call.reject(Object.assign(failure("worker-died"), { cause }));
      else this.#waiting.set(call.name, { ...call, retried: true });
    }
    this.#advance();
  }
}
