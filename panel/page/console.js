// The chip's console, its input, and basc's warnings.

/** @import { Link } from "./link.js" */
/** @import { Pane } from "./protocol.js" */
import { byId, setText } from "./dom.js";

/**
 * Follows the end of the text, unless the reader has scrolled back.
 * @param {HTMLElement} log
 * @param {string} text
 */
function showLog(log, text) {
  if (log.textContent === text) return;
  const isAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 8;
  setText(log, text);
  if (isAtEnd) log.scrollTop = log.scrollHeight;
}

/**
 * @param {Link} link
 * @returns {Pane}
 */
export function consolePane(link) {
  const [output, messages] = [byId("console"), byId("messages")];
  const input = byId("console-input", HTMLInputElement);
  byId("console-form").addEventListener("submit", (event) => {
    event.preventDefault();
    const keys = input.value + (byId("with-return", HTMLInputElement).checked ? "\r" : "");
    if (keys !== "") link.send({ do: "type", keys });
    input.value = "";
    output.scrollTop = output.scrollHeight;
  });
  byId("widen").addEventListener("click", () => {
    byId("widen").ariaPressed = String(document.body.classList.toggle("large-console"));
  });
  new ResizeObserver(() => (output.scrollTop = output.scrollHeight)).observe(output);

  let revision = 0;
  return {
    ask: () => ({ console: revision }),
    show(state) {
      revision = state.revision;
      if (state.console !== null) showLog(output, state.console);
      messages.hidden = state.messages === "";
      showLog(messages, state.messages.trimEnd());
    },
  };
}
