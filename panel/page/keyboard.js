// The Maximite's keyboard: which keys are typed, and which is down.

/** @import { Link } from "./link.js" */
import { SHORTCUTS } from "./toolbar.js";

const CODES = new Map(
  Object.entries({
    Backspace: 8,
    Enter: 13,
    Escape: 27,
    Delete: 127,
    ArrowUp: 128,
    ArrowDown: 129,
    ArrowLeft: 130,
    ArrowRight: 131,
    Insert: 132,
    Home: 134,
    End: 135,
    PageUp: 136,
    PageDown: 137,
  }),
);
const F1 = 145;
/** What Shift adds to a function key, and Ctrl to any key from 128 up. */
const [SHIFT, CONTROL] = [0x40, 0x20];

/**
 * The key's code, unless it is Tab or one of the browser's shortcuts.
 * @param {KeyboardEvent} event
 */
function codeOf(event) {
  const isShortcut = (event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph");
  if (event.metaKey) return undefined;
  if (/^[ -~]$/.test(event.key)) return isShortcut ? undefined : event.key.charCodeAt(0);
  const number = /^F([1-9]|1[0-2])$/.exec(event.key)?.[1];
  const code = number ? F1 + Number(number) - 1 + (event.shiftKey ? SHIFT : 0) : CODES.get(event.key);
  if (code === undefined || event.altKey) return undefined;
  return code + (event.ctrlKey && code >= 128 ? CONTROL : 0);
}

/**
 * Sends an element's keys to the program, until the run has ended.
 * @param {HTMLElement} element
 * @param {() => string} status The run's.
 * @param {Link} link
 */
export function attachKeyboard(element, status, link) {
  const isLive = () => status() !== "ended";
  /** @type {Map<string, number>} The keys that are down, oldest first. */
  const down = new Map();
  const report = () => {
    if (isLive()) link.offer({ do: "hold", key: [...down.values()].at(-1) ?? 0 });
  };
  element.addEventListener("keydown", (event) => {
    const code = codeOf(event);
    if (code === undefined || !isLive()) return;
    if (status() === "paused" && SHORTCUTS.has(event.key)) return;
    event.preventDefault();
    const keys = String.fromCharCode(code);
    if (down.has(event.code)) link.offer({ do: "type", keys });
    else link.offer({ do: "hold", key: code }, { do: "type", keys });
    down.set(event.code, code);
  });
  element.addEventListener("keyup", (event) => down.delete(event.code) && report());
  const releaseAll = () => {
    if (down.size === 0) return;
    down.clear();
    report();
  };
  element.addEventListener("blur", releaseAll);
  addEventListener("pagehide", releaseAll);
}
