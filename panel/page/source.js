// The program's text, with its current line and its breakpoints.

/** @import { Link } from "./link.js" */
/** @import { Pane, Program, SourceFile } from "./protocol.js" */
import { byId, html, setAttributes } from "./dom.js";
import { isSlow } from "./toolbar.js";

const FLOW =
  "and|case|con|dim|do|else|elseif|end|endif|endselect|exit|for|function|gosub|goto|if|let|local|" +
  "loop|next|not|on|or|pin|return|select|step|sub|symbol|then|to|until|var|wend|while";
const NUMBER = String.raw`(?<![\w.])(?:\$[\da-f]+|%[01]+|&h[\da-f]+|\d+(?:\.\d+)?(?!\w))`;
/** A word that starts a statement, and is not being defined or assigned. */
const COMMAND =
  String.raw`(?=[#a-z])(?<=(?:^\s*\d*|:|\bthen|\belse)\s{0,80})#?\b[a-z]\w*` +
  String.raw`(?![\w.$:]|\s*(?:\([^()]*\))?\s*=|\s+(?:var|con|pin|data)\b)`;
/** Longer lines are left plain, since the pattern would take too long. */
const LONGEST_COLOURED = 400;
/** The browser lays out this many lines at a time, as they come into view. */
const SHEET = 200;
/** The pane is narrow, so a comment or a wrapped line is set in by at most this many columns. */
const DEEPEST_INDENT = 12;

/** @param {Program["family"]} family */
function tokenPattern(family) {
  const comment = family === "PICAXE" ? String.raw`[';]|\brem\b` : String.raw`'|\brem\b`;
  return new RegExp(
    `(?<comment>(?:${comment}).*)|(?<string>"[^"]*"?)|(?<number>${NUMBER})|` +
      String.raw`(?<keyword>(?<![\w.])(?:${FLOW})(?![\w$.]))|(?<command>${COMMAND})`,
    "gi",
  );
}

/**
 * Takes out the padding that lines a comment up in a wide editor.
 * @param {string} gap What lies between the comment and the token before it.
 * @param {boolean} isAlone Whether the comment has its line to itself.
 */
function closedUp(gap, isAlone) {
  const spaced = gap.replaceAll("\t", "    ");
  return isAlone ? spaced.slice(0, DEEPEST_INDENT) : spaced.replace(/ {2,}$/, "  ");
}

/**
 * @param {string} line
 * @param {RegExp} pattern
 */
function coloured(line, pattern) {
  const code = html("code");
  let end = 0;
  for (const token of line.length > LONGEST_COLOURED ? [] : line.matchAll(pattern)) {
    const kind = Object.keys(token.groups ?? {}).find((name) => token.groups?.[name]) ?? "";
    const gap = line.slice(end, token.index);
    code.append(kind === "comment" ? closedUp(gap, token.index === line.search(/\S/)) : gap);
    code.append(html("span", { class: kind }, token[0]));
    end = token.index + token[0].length;
  }
  code.append(line.slice(end));
  // What wraps is set in from the line's own start.
  const indent = line.replaceAll("\t", "    ").search(/\S|$/);
  code.style.setProperty("--hang", `${Math.min(indent, DEEPEST_INDENT) + 4}ch`);
  return code;
}

/** One file's lines. Its gutter is one stop for Tab, and the arrow keys move within it. */
class Listing {
  node = html("div", { class: "listing" });
  /** @type {HTMLElement[]} */
  lines = [];
  /** @type {Map<number, HTMLButtonElement>} */
  #buttons = new Map();
  /** @type {number[]} */
  #breakpoints = [];
  /** @type {HTMLButtonElement | undefined} */
  #tabStop;

  /**
   * @param {SourceFile} file
   * @param {RegExp} pattern
   * @param {Link} link
   */
  constructor(file, pattern, link) {
    this.file = file;
    const stops = new Set(file.stops);
    for (const [index, text] of file.text.replace(/\n$/, "").split("\n").entries()) {
      const line = index + 1;
      const number = html(stops.has(line) ? "button" : "span", { class: "gutter" }, String(line));
      if (number instanceof HTMLButtonElement) this.#addButton(number, line);
      number.addEventListener("click", () => this.#toggle(line, link));
      this.lines.push(html("div", { class: "line" }, number, coloured(text, pattern)));
    }
    for (let first = 0; first < this.lines.length; first += SHEET) {
      this.node.append(html("div", { class: "sheet" }, ...this.lines.slice(first, first + SHEET)));
    }
    this.#offer(file.stops[0]);
  }

  /**
   * @param {HTMLButtonElement} button
   * @param {number} line
   */
  #addButton(button, line) {
    const label = `Breakpoint at line ${line}`;
    setAttributes(button, { "aria-label": label, "aria-pressed": false, tabindex: -1 });
    button.addEventListener("focus", () => this.#offer(line));
    button.addEventListener("keydown", (event) => {
      const { stops } = this.file;
      const far = stops.length;
      const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15, Home: -far, End: far };
      const step = Object.entries(steps).find(([key]) => key === event.key)?.[1];
      if (step === undefined) return;
      event.preventDefault();
      const index = Math.max(0, Math.min(far - 1, stops.indexOf(line) + step));
      this.#buttons.get(stops[index] ?? line)?.focus();
    });
    this.#buttons.set(line, button);
  }

  /** @param {number | undefined} line Where Tab is to enter the gutter. */
  #offer(line) {
    this.#tabStop?.setAttribute("tabindex", "-1");
    this.#tabStop = this.#buttons.get(line ?? 0);
    this.#tabStop?.setAttribute("tabindex", "0");
  }

  /**
   * A line with no statement stands for the next that has one.
   * @param {number} clicked
   * @param {Link} link
   */
  #toggle(clicked, link) {
    const line = this.file.stops.find((stop) => stop >= clicked);
    if (line === undefined) return;
    const on = !this.#breakpoints.includes(line);
    link.send({ do: "breakpoint", file: this.file.name, line, on });
  }

  /** @param {number[]} lines */
  showBreakpoints(lines) {
    for (const line of [...this.#breakpoints, ...lines]) {
      const button = this.#buttons.get(line);
      if (button) setAttributes(button, { "aria-pressed": lines.includes(line) });
    }
    this.#breakpoints = lines;
  }
}

/**
 * Scrolls only if the line is near an edge, and then puts it in the middle.
 * @param {Element} line
 * @param {HTMLElement} view
 */
function reveal(line, view) {
  const [inner, outer] = [line.getBoundingClientRect(), view.getBoundingClientRect()];
  if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom - 2 * inner.height) {
    view.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
  }
}

/**
 * @param {Program} program
 * @param {Link} link
 * @returns {Pane}
 */
export function sourcePane(program, link) {
  const [view, choice] = [byId("source"), byId("file", HTMLSelectElement)];
  const pattern = tokenPattern(program.family);
  const listings = program.files.map((file) => new Listing(file, pattern, link));
  const open = () => view.replaceChildren(listings[choice.selectedIndex]?.node ?? "");
  choice.append(...program.files.map((file) => html("option", {}, file.name)));
  choice.hidden = listings.length < 2;
  open();

  /** @type {Element | undefined} */
  let current;
  choice.addEventListener("change", () => {
    open();
    view.scrollTop = 0;
    if (current?.isConnected) reveal(current, view);
  });
  let followed = "";
  return {
    show(state) {
      for (const listing of listings) {
        const own = state.breakpoints.filter(({ file }) => file === listing.file.name);
        listing.showBreakpoints(own.map(({ line }) => line));
      }
      const index = program.files.findIndex(({ name }) => name === state.place?.file);
      const line = listings[index]?.lines[(state.place?.line ?? 0) - 1];
      if (line !== current) {
        current?.removeAttribute("aria-current");
        line?.setAttribute("aria-current", "step");
        current = line;
      }
      // At speed the text stays where the reader has put it.
      const isRacing = state.status === "running" && !isSlow(program, state);
      const moment = JSON.stringify([state.run, state.status, isRacing || state.place]);
      if (line && moment !== followed && (!isRacing || followed === "")) {
        if (choice.selectedIndex !== index) {
          choice.selectedIndex = index;
          open();
        }
        reveal(line, view);
      }
      followed = line ? moment : followed;
    },
  };
}
