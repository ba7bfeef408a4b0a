// Moves things under the pointer, reports what was done, and shows the reply.
// It knows no mathematics: gppm.play writes every action, and says where a needle may stop.

/** @typedef {Record<string, unknown>} Action */
/** @typedef {{ needle: SVGElement, stops: number[], sent: number, from: DOMPoint, moved: boolean }} Drag */

const SNAP = 12; // how near a stop draws a needle to itself, in degrees
const PACE = 1800; // of a run that plays by itself, in milliseconds a step
/** @type {Record<string, number>} */
const STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

/** The least turn from one angle to another, for a needle whose two ends are alike.
 * @param {number} from @param {number} to */
const turnFrom = (from, to) => ((((to - from) % 180) + 270) % 180) - 90;

/** @param {number[]} angles @param {number} angle */
const nearest = (angles, angle) =>
  angles.reduce((a, b) => (Math.abs(turnFrom(angle, b)) < Math.abs(turnFrom(angle, a)) ? b : a));

/** A needle's angle, anticlockwise, or NaN for anything else. @param {Element} element */
const angleOf = (element) => -Number(element.getAttribute("transform")?.match(/^rotate\((.*)\)$/)?.[1]);

/** @param {Element} element @param {Keyframe[]} frames */
function animate(element, frames) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  element.animate(frames, { duration: 350, easing: "ease-out" });
}

/** Show a needle on its way to where it is. @param {Element} needle @param {number} from */
function swing(needle, from) {
  const turn = turnFrom(from, angleOf(needle));
  if (turn) animate(needle, [from, from + turn].map((a) => ({ transform: `rotate(${-a}deg)` })));
}

/** Let a price rise or fall into its place. @param {Element} price @param {string} was */
function roll(price, was) {
  const [before, now] = [was, price.textContent].map((text) => Number(text.replace("−", "-")));
  const start = { transform: `translateY(${now > before ? 12 : -12}px)`, opacity: 0 };
  if (was !== price.textContent) animate(price, [start, {}]);
}

/** Make one element's children like another's, keeping those that it has, and so the focus.
 * @param {Element} old @param {Element} fresh @param {Element} [held] a needle to leave alone */
function morph(old, fresh, held) {
  const wanted = [...fresh.childNodes];
  while (old.childNodes.length > wanted.length) old.lastChild?.remove();
  wanted.forEach((next, i) => {
    const node = old.childNodes[i];
    if (!node) old.append(next);
    else if (node.nodeName !== next.nodeName) node.replaceWith(next);
    else if (node instanceof Element && next instanceof Element) update(node, next, held);
    else if (node.nodeValue !== next.nodeValue) node.nodeValue = next.nodeValue;
  });
}

/** @param {Element} old @param {Element} fresh @param {Element} [held] */
function update(old, fresh, held) {
  if (old instanceof SVGElement && old.isEqualNode(fresh)) return;
  const [angle, text] = [angleOf(old), old.parentElement?.matches(".gppm-prices") && old.textContent];
  const chosen = fresh instanceof HTMLSelectElement ? fresh.selectedIndex : 0;
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === old.getAttribute(name) || name === "open" || (old === held && name === "transform")) continue;
    if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }
  morph(old, fresh, held);
  if (old instanceof HTMLSelectElement) old.selectedIndex = chosen;
  if (old instanceof HTMLInputElement && old.value !== old.defaultValue) old.value = old.defaultValue;
  if (text) roll(old, text);
  if (!Number.isNaN(angle) && old.closest(".gppm-board")) swing(old, angle);
}

/** @param {Event} event @param {string} selector */
const within = (event, selector) => (event.target instanceof Element ? event.target.closest(selector) : null);

/** @param {Element} control @param {Action} [more] @returns {Action} */
const actionOf = (control, more) => ({ ...JSON.parse(control.getAttribute("data-act") ?? "{}"), ...more });

/** Let the needles in `root` be dragged. Returns a way to ask which one is held.
 * @param {HTMLElement} root @param {(action: Action) => void} send */
function dragging(root, send) {
  const DIAL = "g:has(> [role=slider])";
  /** @type {Drag | undefined} */
  let drag;

  /** The pointer's angle about a dial. @param {PointerEvent} event @param {Element | null} dial */
  const pointing = (event, dial) => {
    const matrix = dial instanceof SVGGraphicsElement ? dial.getScreenCTM() : null;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix?.inverse());
    return (Math.atan2(-y, x) * 180) / Math.PI;
  };
  /** @param {Drag} held @param {number} angle @param {boolean} isFinal */
  const place = (held, angle, isFinal) => {
    const stop = nearest(held.stops, angle);
    const snaps = isFinal || Math.abs(turnFrom(angle, stop)) < SNAP;
    held.needle.setAttribute("transform", `rotate(${-(snaps ? stop : angle)})`);
    if (snaps && stop !== held.sent) send(actionOf(held.needle, { angle: (held.sent = stop) }));
  };
  const release = () => {
    if (!drag) return;
    const from = angleOf(drag.needle);
    if (drag.moved) drag.sent = NaN; // so that a needle which springs back is reported too
    place(drag, from, true);
    swing(drag.needle, from);
    drag = undefined;
  };

  root.addEventListener("touchstart", (event) => within(event, DIAL) && event.preventDefault(), { passive: false });
  root.addEventListener("pointerdown", (event) => {
    const dial = within(event, DIAL);
    if (!dial || event.button) return;
    const needles = [...dial.querySelectorAll("g")];
    const sent = nearest(needles.map(angleOf), pointing(event, dial));
    const needle = needles[needles.map(angleOf).lastIndexOf(sent)];
    const stops = JSON.parse(needle.dataset.stops ?? "[]");
    drag = { needle, stops, sent, from: new DOMPoint(event.clientX, event.clientY), moved: false };
    event.preventDefault();
    needle.setPointerCapture(event.pointerId);
    needle.focus(/** @type {FocusOptions} */ ({ preventScroll: true, focusVisible: false }));
  });
  root.addEventListener("pointermove", (event) => {
    if (!drag) return;
    drag.moved ||= Math.hypot(event.clientX - drag.from.x, event.clientY - drag.from.y) > 3;
    if (drag.moved) place(drag, pointing(event, drag.needle.parentElement), false);
  });
  root.addEventListener("pointerup", release);
  root.addEventListener("pointercancel", release);
  return () => drag?.needle;
}

/** Keys on the board do what they do on a slider, a spin button, or a grid of buttons.
 * @param {KeyboardEvent} event @param {(action: Action) => void} send */
function press(event, send) {
  const control = within(event, "svg [role][data-act]");
  if (!control || event.altKey || event.ctrlKey || event.metaKey) return;
  const [step, isButton] = [STEPS[event.key], control.matches("[role=button]")];
  const columns = Number(control.parentElement?.dataset.columns);
  if (step && !isButton) send(actionOf(control, { by: step }));
  else if (isButton && (event.key === "Enter" || event.key === " ")) send(actionOf(control));
  else if (step && columns) {
    const cells = [...(control.parentElement?.children ?? [])];
    const next = cells[cells.indexOf(control) + (/Up|Down/.test(event.key) ? -step * columns : step)];
    if (next instanceof SVGElement) next.focus();
  } else return;
  event.preventDefault();
}

/** Bring to life the HTML that an activity has written in `root`.
 * @param {HTMLElement} root @param {(action: Action) => void} send
 * @returns {(html: string) => void} shows a reply */
export function mount(root, send) {
  const held = dragging(root, send);
  let [isPlaying, timer] = [false, 0];

  /** Go on with a run, if it has a next step, or pause it. @param {boolean} plays */
  const play = (plays) => {
    const next = plays && root.querySelector("[data-next]:not([aria-disabled])");
    clearTimeout(timer);
    isPlaying = Boolean(next);
    if (next) timer = setTimeout(() => root.isConnected && send(actionOf(next)), PACE);
    const label = root.querySelector("[data-play]")?.firstChild;
    if (label) label.nodeValue = next ? "Pause" : "Play";
  };

  root.addEventListener("keydown", (event) => press(event, send));
  root.addEventListener("click", (event) => {
    const control = within(event, "[data-act]");
    if (!control || control.matches("input, select, [role=slider], [role=spinbutton], [aria-disabled]")) return;
    const [isPlay, wasPlaying] = [control.matches("[data-play]"), isPlaying];
    play(false);
    if (isPlay && wasPlaying) return;
    isPlaying = isPlay; // the reply sets the timer
    send(actionOf(control));
  });
  root.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    play(false);
    send(actionOf(target, { value: target.value }));
  });

  return (html) => {
    morph(root, Object.assign(document.createElement("div"), { innerHTML: html }), held());
    play(isPlaying);
  };
}

/** @typedef {{ get(name: "html"): string, on(event: string, f: () => void): void,
 *    off(event: string, f: () => void): void, send(action: Action): void }} Model */

export default {
  /** The same, as anywidget hosts it. @param {{ model: Model, el: HTMLElement }} host */
  render({ model, el }) {
    el.classList.add("gppm-app", "mathjax_ignore");
    el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the keys
    const show = mount(el, (action) => model.send(action));
    const refresh = () => show(model.get("html"));
    model.on("change:html", refresh);
    refresh();
    return () => model.off("change:html", refresh);
  },
};
