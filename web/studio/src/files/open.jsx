// Opening a model, an example, or a file of another format.

import { FolderOpen } from "lucide-preact";
import { useState } from "preact/hooks";
import { select } from "../actions.js";
import { assets } from "../assets.js";
import { FileFaults } from "../dialogs/faults.jsx";
import { setText } from "../editor/editor.js";
import { SheetDialog } from "../sheets/dialog.jsx";
import { isValid, reportFailure, state, update } from "../state.js";
import { nodesPath } from "../text/elements.js";
import { Json } from "../text/json.js";
import { wholeNumber } from "../text/print.js";
import { ask } from "../tools.js";
import { Button, Dialog, openDialog } from "../widgets/controls.jsx";
import { Input } from "../widgets/inputs.jsx";
import { addPictures, fetchPictures } from "./pictures.js";
import { encode, fetchFile, pickFile } from "./transfer.js";

/** @import { Diagnostic } from "../tools.js" */

export const blankModel = `{
  "prodproc": 1,
  "name": "untitled",
  "currency": "EUR",
  "product": {
    "root": "Product",
    "nodes": {
      "Product": {}
    }
  }
}
`;

/**
 * Replaces the model in a step that can be undone, so that opening never loses work.
 * @param {string} text
 * @param {string} message
 */
export function replaceModel(text, message) {
  setText(text.replace(/\r\n?/g, "\n"));
  // What stands in for a faulty text must not be the model that was open before.
  if (state.garbled) update({ json: new Json("{}") });
  if (!isValid()) update({ valid: "" });
  update({
    deep: { ...state.deep, findings: state.deep.stale ? [] : state.deep.findings },
    opened: state.opened + 1,
    notice: { message, undoable: true },
  });
  const onlyProcess =
    state.json.has(["process"]) && state.json.source([...nodesPath, state.json.string(["product", "root"])]) === "{}";
  select([onlyProcess ? "process" : "product"]);
}

/** @param {string} file one of `assets.examples` */
export async function exampleText(file) {
  const text = await (await fetchFile(assets.example(file))).text();
  fetchPictures(text, assets.example(file)).catch(reportFailure);
  return text;
}

/**
 * Opens a model, imports a UVL or PSPLIB file, or offers a spreadsheet as a grid, a list or a table.
 * @param {File} file
 */
export async function openFile(file) {
  try {
    const { format, text, diagnostics } = await importFile(file, {});
    if (format === "table" || (!format && /\.[ct]sv$/i.test(file.name))) openDialog(<SheetDialog file={file} />);
    else if (format === "uvl" && !text) openDialog(<FeatureModelDialog file={file} diagnostics={diagnostics} />);
    else if (diagnostics.length > 0)
      openDialog(
        <NotesDialog
          title={text ? `Notes on ${file.name}` : `${file.name} could not be opened`}
          diagnostics={diagnostics}
        />,
      );
  } catch (error) {
    reportFailure(error);
  }
}

/** @type {(file: File, options: object) => Promise<import("../tools.js").Imported>} */
async function importFile(file, options) {
  const result = await ask("import", { data: await encode(file), ...options });
  const { format, text } = result;
  if (text && format !== "table") replaceModel(text, `${format === "model" ? "Opened" : "Imported"} ${file.name}.`);
  return result;
}

/** @param {{title: string, diagnostics: Diagnostic[]}} props */
function NotesDialog({ title, diagnostics }) {
  return (
    <Dialog title={title} look="wide">
      <FileFaults diagnostics={diagnostics} />
    </Dialog>
  );
}

/**
 * Says why a UVL file was refused, and asks for the two things that such a file can leave open.
 * @param {{file: File, diagnostics: Diagnostic[]}} props
 */
function FeatureModelDialog({ file, diagnostics: first }) {
  const [diagnostics, setDiagnostics] = useState(first);
  const [others, setOthers] = useState(/** @type {File[]} */ ([]));
  /** @param {(name: string) => string} field */
  async function retry(field) {
    const files = Object.fromEntries(await Promise.all(others.map(async (other) => [other.name, await encode(other)])));
    const result = await importFile(file, { files, copies: Number(wholeNumber(field("copies") || "0").source) });
    setDiagnostics(result.diagnostics);
    if (!result.text) throw new Error("The file still cannot be imported.");
    if (result.diagnostics.length > 0)
      openDialog(<NotesDialog title={`Notes on ${file.name}`} diagnostics={result.diagnostics} />);
  }
  return (
    <Dialog title={`${file.name} could not be imported`} action="Try again" look="wide" onSubmit={retry}>
      <FileFaults diagnostics={diagnostics} />
      <Input
        name="copies"
        label="Most copies"
        hint="Stands for the * in a feature's cardinality, as --max-copies does."
      />
      <p class="beside">
        <Button icon={FolderOpen} onClick={() => pickFile(".uvl", (other) => setOthers([...others, other]))}>
          Add a file that it imports
        </Button>
        {others.map(({ name }) => name).join(", ")}
      </p>
    </Dialog>
  );
}

export function acceptDroppedFiles() {
  /** @param {DragEvent} event */
  function take(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const files = event.type === "drop" ? [...event.dataTransfer.files] : [];
    if (files[0]?.type.startsWith("image/")) addPictures(files);
    else if (files[0]) openFile(files[0]);
  }
  addEventListener("dragover", take, { capture: true });
  addEventListener("drop", take, { capture: true });
}
