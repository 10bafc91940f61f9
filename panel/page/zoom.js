// Draws the circuit as large as its pane allows.

/** @import { Pane } from "./protocol.js" */
import { byId } from "./dom.js";

/** Below the last of these, the circuit scrolls instead. */
const ZOOMS = [1.5, 1.4, 1.3, 1.2, 1.1, 1, 0.93, 0.86];

/** @returns {Pane} */
export function zoomPane() {
  const [view, bench] = [byId("circuit"), byId("bench")];
  /** @param {number} zoom */
  const fitsAt = (zoom) => {
    bench.style.setProperty("zoom", String(zoom));
    return view.scrollHeight <= view.clientHeight && view.scrollWidth <= view.clientWidth;
  };
  const fit = () => bench.classList.toggle("crowded", !ZOOMS.some(fitsAt));
  new ResizeObserver(fit).observe(byId("circuit-pane"));
  let fitted = "";
  return {
    show({ run }) {
      const contents = `${run} ${bench.querySelectorAll(".leg, .slider").length}`;
      if (contents !== fitted) fit();
      fitted = contents;
    },
  };
}
