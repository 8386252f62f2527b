// node compile_in_pyodide.mjs PYODIDE_FOLDER ZIP...
// Replaces each .py file in the zips by its .pyc, as only Pyodide's own Python can write it.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";
import { pathToFileURL } from "node:url";

const COMPILE = `
import importlib.util, marshal, zipfile
with zipfile.ZipFile("/source.zip") as source, zipfile.ZipFile("/compiled.zip", "w") as compiled:
    for name in source.namelist():
        content = source.read(name)
        if name.endswith(".py"):
            code = marshal.dumps(compile(content, name, "exec", dont_inherit=True))
            # The flag 1 and eight empty bytes say that there is no source to compare it with.
            header = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
            name, content = name + "c", header + code
        compiled.writestr(zipfile.ZipInfo(name), content)
`;

const [folder, ...zips] = argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")).href);
const pyodide = await loadPyodide();
for (const zip of zips) {
  pyodide.FS.writeFile("/source.zip", readFileSync(zip));
  pyodide.runPython(COMPILE);
  writeFileSync(zip, pyodide.FS.readFile("/compiled.zip"));
}
