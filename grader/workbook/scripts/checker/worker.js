/**
 * The worker in which the grader runs, so that a slow check never freezes the page. Its first
 * message has the handout and the packed parts. Each later one is a call to bridge.py.
 */

// Pyodide wants an address for its files. Nothing is ever asked of it: see `answerFetches`.
const HOME = "https://workbook.invalid/";
const START = `
import sys, zipfile
with zipfile.ZipFile("/libraries.zip") as libraries:  # compiled code cannot be imported from a zip
    libraries.extractall("/native", [n for n in libraries.namelist() if n.startswith("pydantic_core/")])
sys.path[:0] = ["/native", "/libraries.zip", "/grader.zip"]
from grader.workbook.bridge import Bridge
Bridge
`;

/** @type {{call: (method: string, json: string) => string} | undefined} */
let bridge;

/** @param {string[]} pieces A gzip file in base64. */
async function unpacked(pieces) {
  const chunks = pieces.map((piece) => {
    const characters = atob(piece);
    const bytes = new Uint8Array(characters.length);
    for (let at = 0; at < bytes.length; at += 1) bytes[at] = characters.charCodeAt(at);
    return bytes;
  });
  const stream = new Blob(chunks).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * A page on disk can import a module only from a `data:` address.
 * @param {Uint8Array | undefined} source
 */
function imported(source) {
  return import(`data:text/javascript,${encodeURIComponent(new TextDecoder().decode(source))}`);
}

/** @param {Map<string, Uint8Array<ArrayBuffer>>} files */
function answerFetches(files) {
  globalThis.fetch = async (address) => {
    const name = String(address).replace(HOME, "");
    const headers = { "Content-Type": name.endsWith(".wasm") ? "application/wasm" : "text/plain" };
    return new Response(files.get(name), { status: files.has(name) ? 200 : 404, headers });
  };
}

/** @param {{handout: string, parts: [string, string[]][]}} message */
async function start({ handout, parts }) {
  const contents = await Promise.all(parts.map(([, pieces]) => unpacked(pieces)));
  const files = new Map(contents.map((content, at) => [parts[at]?.[0] ?? "", content]));
  answerFetches(files);
  const loader = await imported(files.get("pyodide.mjs"));
  const runtime = await imported(files.get("pyodide.asm.mjs"));
  const pyodide = await loader.loadPyodide({
    indexURL: HOME,
    packageBaseUrl: HOME,
    createPyodideModule: runtime.default,
    lockFileContents: new TextDecoder().decode(files.get("pyodide-lock.json")),
  });
  for (const name of ["libraries.zip", "grader.zip"])
    pyodide.FS.writeFile(`/${name}`, files.get(name));
  bridge = pyodide.runPython(START)(handout);
}

addEventListener("message", async ({ data }) => {
  try {
    if (bridge) {
      postMessage({ reply: bridge.call(data.method, data.json) });
    } else {
      await start(data);
      postMessage({ isReady: true });
    }
  } catch (error) {
    postMessage({ failure: String(error) });
  }
});
