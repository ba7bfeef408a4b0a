// The boxes and the address of "Try your own matrix". The mathematics is all in worker.js's Python.
const root = document.getElementById("gppm-playground");
const part = (selector) => root.querySelector(selector);
const form = part("form");
const { example, rows, cols, field, depth } = form.elements;
const [status, alert, output] = ["[role=status]", "[role=alert]", ".gppm-output"].map(part);
const { side, length, pyodide, top } = root.dataset;

const BOXES = ["entry a11", "entry a12", "entry a21", "entry a22", "degree"];
const ZERO = ["0", "0", "0", "0", "0"];
const PATIENCE = 120_000; // in milliseconds, without a word from the worker

let texts = []; // texts[row][col][box], kept beyond the rows and columns in view
let step = 1; // where the next run opens
let worker, timer, sent, shown; // `sent` awaits its answer, and `shown` has it in view

// ---- The address

function parse(query) {
  const given = new URLSearchParams(query);
  const lines = given.getAll("row").map((line) => line.split(";"));
  const width = Math.max(...lines.map((line) => line.length));
  if (lines.length > side || width > side) {
    throw new RangeError(`it has ${lines.length}×${width} blocks, and the limit is ${side}×${side}`);
  }
  const block = (text, r, c) => {
    const boxes = text ? text.match(/^([^,:]*),([^,:]*),([^,:]*),([^,:]*):([^,:]*)$/)?.slice(1) : ZERO;
    if (!boxes) throw new RangeError(`block (${r}, ${c}) is not written as a11,a12,a21,a22:degree`);
    if (boxes.some((box) => box.length > length)) {
      throw new RangeError(`block (${r}, ${c}) is past the limit of ${length} characters in a box`);
    }
    return [...boxes];
  };
  return {
    rows: lines.map((line, r) => Array.from({ length: width }, (_, c) => block(line[c], r, c))),
    field: given.get("field") ?? "QQ",
    depthFirst: given.get("search") === "depth",
    step: Number.parseInt(given.get("step")) || 1,
  };
}

function format({ rows, field, depthFirst }) {
  const encode = (text) => encodeURIComponent(text.trim()).replaceAll("%2F", "/");
  const block = (boxes) => {
    const [a, b, c, d, degree] = boxes.map(encode);
    return boxes.every((box) => box === "0") ? "" : `${a},${b},${c},${d}:${degree}`;
  };
  const parts = rows.map((line) => `row=${line.map(block).join(";")}`);
  if (field !== "QQ") parts.push(`field=${encode(field)}`);
  if (depthFirst) parts.push("search=depth");
  return parts.join("&");
}

function remember(request, step) {
  history.replaceState(null, "", `?${format(request)}${step > 1 ? `&step=${step}` : ""}`);
}

// ---- The boxes

const range = (select) => [...Array(Number(select.value)).keys()];

function current() {
  const block = (r, c) => ((texts[r] ??= [])[c] ??= [...ZERO]);
  const lines = range(rows).map((r) => range(cols).map((c) => [...block(r, c)]));
  return { rows: lines, field: field.value, depthFirst: depth.checked, top };
}

function drawBoxes() {
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const block = (values, r, c) => {
    const boxes = values.map((value, i) => {
      const box = make("input", { value, spellcheck: false, autocapitalize: "off" });
      box.setAttribute("aria-label", `block (${r}, ${c}), ${BOXES[i]}`);
      box.oninput = () => { texts[r][c][i] = box.value; };
      return box;
    });
    const entries = make("div", { className: "gppm-entries" }, ...boxes.slice(0, 4));
    const power = make("div", { className: "gppm-power" }, make("i", {}, "t"), boxes[4]);
    return make("div", { className: "gppm-block" }, entries, power);
  };
  const label = (text) => make("small", {}, text);
  const header = ["", ...range(cols).map((c) => `β${c}`)].map(label);
  const lines = current().rows.map((line, r) => [label(`α${r}`), ...line.map((b, c) => block(b, r, c))]);
  part(".gppm-blocks").style.gridTemplateColumns = `repeat(${header.length}, max-content)`;
  part(".gppm-blocks").replaceChildren(...header, ...lines.flat());
}

function open(query) {
  const given = parse(query);
  ({ rows: texts, step } = given);
  [rows.value, cols.value] = [texts.length, texts[0].length];
  [field.value, depth.checked] = [given.field, given.depthFirst];
  const isThis = (option) => option.value && format(parse(option.value)) === format(given);
  if (example.value !== query) example.value = [...example.options].find(isThis)?.value ?? "";
  drawBoxes();
}

// ---- The worker

function complain(message) {
  alert.textContent = message;
  output.classList.toggle("gppm-stale", Boolean(message));
  for (const box of form.querySelectorAll(".gppm-blocks input")) {
    box.setAttribute("aria-invalid", message.startsWith(`${box.getAttribute("aria-label")}:`));
  }
}

function refuse(reason) {
  complain(`${reason}.${shown ? " The answer below is that of the last good matrix." : ""}`);
}

function fail(reason) {
  worker?.terminate();
  clearTimeout(timer);
  worker = sent = undefined;
  status.textContent = "";
  complain(
    `Python could not be loaded or run (${reason}). Check your connection, and press Solve to ` +
      "try again. The recorded runs in the chapters work without it.",
  );
}

function wait(progress) {
  status.textContent = progress;
  clearTimeout(timer);
  timer = setTimeout(fail, PATIENCE, "it took too long");
}

function show(reply, request) {
  shown = request;
  complain("");
  part(".gppm-answer").innerHTML = reply.answer;
  for (const name of ["instance", "certificates"]) {
    const link = part(`[download="${name}.json"]`);
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([reply[name]], { type: "application/json" }));
  }
  const run = part(".gppm-live");
  run.innerHTML = reply.run;
  window.gppmPlay(run, step - 1, (i) => remember(request, (step = i + 1)));
  output.hidden = false;
  status.textContent = "Solved, and every certificate checked.";
}

function receive({ data }) {
  if (data.progress) return wait(data.progress);
  if (data.failure) return fail(data.failure);
  const request = sent;
  sent = undefined;
  clearTimeout(timer);
  status.textContent = "";
  if (JSON.stringify(request) !== JSON.stringify(current())) solve(); // the reader has typed on
  else if (data.error) refuse(data.error);
  else show(data, request);
}

function solve() {
  const long = [...form.querySelectorAll(".gppm-blocks input")].find((x) => x.value.length > length);
  if (long) return refuse(`${long.getAttribute("aria-label")}: the limit is ${length} characters`);
  if (sent) return;
  if (!worker) {
    complain("");
    try {
      worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    } catch (error) {
      return fail(error.message);
    }
    worker.onmessage = receive;
    worker.onerror = () => fail("its worker did not start");
  }
  sent = current();
  wait("Solving…");
  worker.postMessage({ pyodide, request: sent });
}

// ---- The reader

let typing;
form.oninput = ({ target }) => {
  if (target === example) open(example.value);
  else [example.value, step] = ["", 1];
  if (target === rows || target === cols) drawBoxes();
  clearTimeout(typing);
  typing = setTimeout(() => (worker ? solve() : remember(current(), step)), 300);
};
form.onsubmit = (event) => {
  event.preventDefault();
  clearTimeout(typing);
  solve();
};

open(example.options[1].value);
try {
  if (new URLSearchParams(location.search).has("row")) open(location.search.slice(1));
} catch (error) {
  complain(`The matrix in the address was refused: ${error.message}. Here is the running example.`);
}
