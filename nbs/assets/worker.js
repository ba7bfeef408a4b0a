// Runs gppm.playground in Pyodide, off the page's thread. Requests are only ever passed as data.
let respond;

async function start(indexURL) {
  postMessage({ progress: "Loading Python (step 1 of 3)…" });
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const pyodide = await loadPyodide({ indexURL });
  postMessage({ progress: "Loading the book's code (step 2 of 3)…" });
  const library = await fetch("gppm.zip", { cache: "no-cache" });
  if (!library.ok) throw new Error(`gppm.zip gave status ${library.status}`);
  pyodide.unpackArchive(await library.arrayBuffer(), "zip");
  const { respond } = pyodide.pyimport("gppm.playground");
  postMessage({ progress: "Solving (step 3 of 3)…" });
  return respond;
}

// Pyodide only warns when its WebAssembly cannot be fetched, and then waits for ever.
console.warn = (message) => {
  if (/instantiation failed/.test(message)) postMessage({ failure: "its download failed" });
};

onmessage = async ({ data }) => {
  try {
    respond ??= await start(data.pyodide);
    postMessage(JSON.parse(respond(JSON.stringify(data.request))));
  } catch (error) {
    postMessage({ failure: String(error.message ?? error).trim().split("\n").at(-1) });
  }
};
