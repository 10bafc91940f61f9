// Run, pause, step and reset, the speed, the clock, and how the run ended.

/** @import { Link } from "./link.js" */
/** @import { Pane, Program, State } from "./protocol.js" */
import { bindSlider, byId, setAttributes, setText } from "./dom.js";

/** A wait for input that is shorter than this many milliseconds is not worth announcing. */
const NOTICEABLE_WAIT = 400;

/** The keys that press buttons from anywhere on the page, and those buttons. */
export const SHORTCUTS = new Map(Object.entries({ F8: "run", F10: "step" }));

/**
 * Such as `2d 0:01:30.250`. A clock that stands still shows its microseconds too.
 * @param {number} seconds
 * @param {number} decimals
 */
function clockText(seconds, decimals) {
  const whole = Math.floor(seconds);
  const two = (/** @type {number} */ count) => String(Math.floor(count) % 60).padStart(2, "0");
  const days = whole >= 86400 ? `${Math.floor(whole / 86400)}d ` : "";
  const fraction = (seconds - whole).toFixed(9).slice(1, 2 + decimals);
  return `${days}${Math.floor(whole / 3600) % 24}:${two(whole / 60)}:${two(whole)}${fraction}`;
}

/** @param {string} text */
export function showTrouble(text) {
  document.body.dataset.status = "lost";
  setText(byId("status"), "Disconnected");
  showEnding({ summary: text, words: "" });
}

/** @param {State["ending"]} ending */
function showEnding(ending) {
  byId("ending").hidden = !ending;
  byId("ending").classList.toggle("bad", /^error/m.test(ending?.words ?? ""));
  setText(byId("ending-summary"), ending?.summary ?? "");
  setText(byId("ending-words"), ending?.words.trimEnd() ?? "");
}

/** @param {Program} program */
function showNames(program) {
  const name = program.files[0]?.name.split("/").at(-1) ?? "";
  document.title = `${name} · basc`;
  setText(byId("title"), name);
  byId("save", HTMLAnchorElement).download = `${name.replace(/\.\w+$/, "")}-replay.toml`;
}

/**
 * @param {Program} program
 * @param {Link} link
 * @returns {Pane}
 */
export function toolbarPane(program, link) {
  const [run, step, speed] = [byId("run"), byId("step"), byId("speed", HTMLInputElement)];
  /** @type {State["status"]} */
  let status = "running";
  let lastBusy = performance.now();
  showNames(program);

  run.addEventListener("click", () => link.send({ do: status === "paused" ? "run" : "pause" }));
  step.addEventListener("click", () => link.send({ do: "step" }));
  byId("reset").addEventListener("click", () => link.send({ do: "reset" }));
  document.addEventListener("keydown", (event) => {
    const button = SHORTCUTS.get(event.key);
    if (!button || event.defaultPrevented) return;
    event.preventDefault();
    byId(button).click();
  });
  speed.max = String(program.speeds.length - 1);
  const showSpeed = bindSlider(speed, (index) => link.send({ do: "speed", index }));

  return {
    show(state) {
      status = state.status;
      if (state.waiting !== "input") lastBusy = performance.now();
      const running = performance.now() - lastBusy > NOTICEABLE_WAIT ? "Awaiting input" : "Running";
      setAttributes(document.body, { "data-status": status });
      setText(byId("status"), { running, paused: "Paused", ended: "Ended" }[status]);
      setText(run, status === "running" ? "Pause" : "Run");
      [run, step].forEach((it) => setAttributes(it, { "aria-disabled": status === "ended" }));
      showSpeed(state.speed);
      const speedName = program.speeds[speed.valueAsNumber] ?? "";
      setAttributes(speed, { "aria-valuetext": speedName });
      setText(byId("speed-name"), speedName);
      const isFleeting = status === "running" && !isSlow(program, state);
      setText(byId("clock"), clockText(state.seconds, isFleeting ? 3 : 6));
      showEnding(state.ending);
    },
  };
}

/**
 * Whether the run is in slow motion.
 * @param {Program} program
 * @param {State} state
 */
export function isSlow(program, state) {
  return state.speed < program.speeds.indexOf("real time");
}
