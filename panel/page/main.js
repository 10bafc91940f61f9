// Builds the panes, and keeps asking basc what they should show.

/** @import { Pane, Program, Query, State } from "./protocol.js" */
import { chipPane } from "./chip.js";
import { consolePane } from "./console.js";
import { Link, Refusal, request } from "./link.js";
import { memoryPane } from "./memory.js";
import { partsPane } from "./parts.js";
import { screenPane } from "./screen.js";
import { sourcePane } from "./source.js";
import { showTrouble, toolbarPane } from "./toolbar.js";
import { waveformPane } from "./waveform.js";
import { zoomPane } from "./zoom.js";

/** The milliseconds between looks. A screen gets most of the attention, where there is one. */
const REST = { running: 20, besideScreen: 80, still: 150, lost: 1000 };

const link = new Link();
/** @type {Program} */
const program = await (await request("program")).json();
const hasScreen = program.family === "Maximite";

/** @type {Pane[]} */
const panes = [
  toolbarPane(program, link),
  sourcePane(program, link),
  chipPane(program, link),
  partsPane(link),
  waveformPane(link),
  memoryPane(program, link),
  consolePane(link),
  ...(hasScreen ? [screenPane(program, link)] : []),
  zoomPane(),
];

/** @returns {Promise<State | undefined>} */
async function look() {
  /** @type {Query} */
  const query = Object.assign({}, ...panes.map((pane) => pane.ask?.()));
  try {
    return await (await request("state", query)).json();
  } catch (error) {
    showTrouble(error instanceof Refusal ? error.message : "basc has stopped");
    return undefined;
  }
}

for (;;) {
  const state = await look();
  // A hidden tab gets no frames, and so asks for nothing.
  await new Promise(requestAnimationFrame);
  if (state) panes.forEach((pane) => pane.show(state));
  const busy = hasScreen ? REST.besideScreen : REST.running;
  await link.rest(!state ? REST.lost : state.status === "running" ? busy : REST.still);
}
