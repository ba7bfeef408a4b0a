// Runs gppm.play in Pyodide, off the page's thread. Requests are only ever passed as data.

/** @type {((request: string) => string) | undefined} */
let respond;

/** @param {string} indexURL @returns {Promise<(request: string) => string>} */
async function start(indexURL) {
  postMessage({ progress: "Loading Python (1 of 3)…" });
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const pyodide = await loadPyodide({ indexURL });
  postMessage({ progress: "Loading the book's code (2 of 3)…" });
  const library = await fetch("gppm.zip", { cache: "no-cache" });
  if (!library.ok) throw new Error(`gppm.zip gave status ${library.status}`);
  pyodide.unpackArchive(await library.arrayBuffer(), "zip");
  postMessage({ progress: "Starting (3 of 3)…" });
  return pyodide.pyimport("gppm.play.hosting").respond;
}

// Pyodide only warns when its WebAssembly cannot be fetched, and then waits for ever.
console.warn = (message) => {
  if (/instantiation failed/.test(message)) postMessage({ failure: "its download failed" });
};

onmessage = async ({ data }) => {
  try {
    respond ??= await start(data.pyodide);
    postMessage({ html: respond(JSON.stringify(data.request)) });
  } catch (error) {
    postMessage({ failure: String(error).trim().split("\n").at(-1) });
  }
};
