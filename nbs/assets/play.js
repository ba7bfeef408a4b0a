// Hosts a page's activities. A recorded run needs nothing; the rest share one Python, in worker.js.
import { mount } from "./board.js";

/** @typedef {import("./board.js").Action} Action */
/** @typedef {object} Live
 * @property {number} id
 * @property {HTMLElement} host
 * @property {(html: string) => void} show
 * @property {Action[]} done what Python has answered, to be done again if it must start afresh
 * @property {Action[]} waiting */

const PATIENCE = 120_000; // in milliseconds, without a word from the worker

/** @type {Live[]} */
const lives = [];
/** @type {Worker | undefined} */
let worker;
/** @type {{ live: Live, actions: Action[] } | undefined} */
let asked;
let [timer, slow, isLoaded] = [0, 0, false];

/** @param {Live} live @param {string} text */
function say(live, text) {
  live.host.querySelector(".gppm-loading > span")?.replaceChildren(text);
}

/** @param {string} reason */
function fail(reason) {
  if (!asked) return;
  worker?.terminate();
  clearTimeout(timer);
  asked.live.waiting.unshift(...asked.actions);
  for (const live of lives) live.waiting.unshift(...live.done.splice(0));
  say(asked.live, `Python could not be loaded or run (${reason}). Check your connection, and make a move to try again.`);
  [worker, asked, isLoaded] = [undefined, undefined, false];
}

function bePatient() {
  clearTimeout(timer);
  timer = setTimeout(fail, PATIENCE, "it took too long");
}

/** @param {MessageEvent<{ progress?: string, failure?: string, html: string }>} message */
function receive({ data }) {
  if (!asked) return;
  const { live, actions } = asked;
  clearTimeout(slow);
  bePatient();
  if (data.failure) return fail(data.failure);
  if (data.progress) return say(live, data.progress);
  clearTimeout(timer);
  live.done.push(...actions);
  [asked, isLoaded] = [undefined, true];
  say(live, "");
  if (!live.waiting.length) live.show(data.html); // or it would undo what was typed since
  const next = lives.find((other) => other.waiting.length);
  if (next) ask(next);
}

/** Send all that waits for one activity, starting Python if need be. @param {Live} live */
function ask(live) {
  if (asked) return isLoaded || asked.live === live || say(live, "Loading Python…");
  asked = { live, actions: live.waiting.splice(0) };
  try {
    worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  } catch (error) {
    return fail(String(error));
  }
  worker.onmessage = receive;
  worker.onerror = () => fail("its worker did not start");
  bePatient();
  if (isLoaded) slow = setTimeout(say, 500, live, "Working…");
  const { pyodide, activity } = live.host.dataset;
  worker.postMessage({ pyodide, request: { id: live.id, data: activity, actions: asked.actions } });
}

/** @param {HTMLElement} host @param {HTMLElement} root */
function hostLive(host, root) {
  /** @param {Action} action */
  const send = (action) => {
    live.waiting.push(action);
    ask(live);
  };
  const show = mount(root, send);
  let isShared = Boolean(root.querySelector("[data-address]")) && new URLSearchParams(location.search).has("row");
  /** @type {Live} */
  const live = {
    id: lives.length,
    host,
    done: [],
    waiting: [],
    show(html) {
      show(html);
      const address = root.querySelector("[data-address]")?.getAttribute("data-address");
      if (isShared && address && /[?&]step=/.test(location.search)) root.querySelector(".gppm-playback")?.scrollIntoView();
      if (address) history.replaceState(null, "", `?${address}`);
      isShared = false;
    },
  };
  lives.push(live);
  if (isShared) send({ do: "open", value: location.search });
  // Start loading as a needle is taken up, and not only when it is put down.
  root.addEventListener("pointerdown", ({ target }) => {
    if (!worker && target instanceof Element && target.closest("g:has(> [role=slider])")) ask(live);
  });
}

/** @param {HTMLElement} host @param {HTMLElement} root */
function hostRecorded(host, root) {
  const frames = host.querySelectorAll("template");
  const show = mount(root, (action) => show(frames[Number(action.value)].innerHTML));
}

for (const host of document.querySelectorAll(".gppm-host")) {
  const root = host.querySelector(".gppm-app");
  if (host instanceof HTMLElement && root instanceof HTMLElement) {
    (host.dataset.activity ? hostLive : hostRecorded)(host, root);
  }
}
