// The page's line to basc.

/** @import { Command } from "./protocol.js" */
import { byId, setText } from "./dom.js";

/** How long a refusal is shown, in milliseconds. */
const ALERT_TIME = 6000;
/** Beyond this many, commands that basc has yet to take are dropped. */
const LONGEST_QUEUE = 256;

/** An answer from basc that says no. Any other error means that it cannot be reached. */
export class Refusal extends Error {}

/**
 * @param {string} path
 * @param {unknown} [body]
 */
export async function request(path, body) {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(path, options);
  if (!response.ok) throw new Refusal(await response.text());
  return response;
}

export class Link {
  /** @type {{ commands: Command[], isQuiet: boolean }[]} The first is on its way. */
  #queue = [];
  #isStale = false;
  #wake = () => {};
  #alertTimer = 0;

  /**
   * Commands reach the run in order, and those of one call at one instant.
   * @param {Command[]} commands
   */
  send(...commands) {
    this.#enqueue(commands, false);
  }

  /**
   * The same for the screen's keys. One that comes as the run ends is no mistake, so is not reported.
   * @param {Command[]} commands
   */
  offer(...commands) {
    this.#enqueue(commands, true);
  }

  /**
   * Sets a value that is being dragged. One that has not gone yet is replaced.
   * @param {string} name
   * @param {number | string} value
   */
  slide(name, value) {
    const last = this.#queue.slice(1).at(-1)?.commands[0];
    if (last?.do === "set" && last.name === name) last.value = value;
    else this.send({ do: "set", name, value });
  }

  /** Asks for a new look at the run, at once. */
  refresh() {
    this.#isStale = true;
    this.#wake();
  }

  /**
   * Waits that long, or until a new look is wanted.
   * @param {number} milliseconds
   */
  async rest(milliseconds) {
    if (!this.#isStale) {
      await new Promise((resolve) => {
        this.#wake = () => resolve(undefined);
        setTimeout(this.#wake, milliseconds);
      });
    }
    this.#isStale = false;
  }

  /**
   * @param {Command[]} commands
   * @param {boolean} isQuiet
   */
  #enqueue(commands, isQuiet) {
    if (this.#queue.length >= LONGEST_QUEUE) return;
    if (this.#queue.push({ commands, isQuiet }) === 1) void this.#drain();
  }

  /** A command that succeeds takes away the complaint about an earlier one. */
  async #drain() {
    for (let next; (next = this.#queue[0]); this.#queue.shift()) {
      const complaint = await request("commands", next.commands).then(
        () => "",
        (error) => (error instanceof Refusal ? error.message : "basc cannot be reached"),
      );
      if (!next.isQuiet) this.#alert(complaint);
      this.refresh();
    }
  }

  /** @param {string} text */
  #alert(text) {
    setText(byId("alert"), text);
    clearTimeout(this.#alertTimer);
    this.#alertTimer = setTimeout(() => setText(byId("alert"), ""), ALERT_TIME);
  }
}
