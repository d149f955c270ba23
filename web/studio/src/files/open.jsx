// Opening a model, an example, or a file of another format.

import { select } from "../actions.js";
import { assets } from "../assets.js";
import { FileFaults } from "../dialogs/faults.jsx";
import { TableDialog } from "../dialogs/table.jsx";
import { setText } from "../editor/editor.js";
import { reportFailure, state, update } from "../state.js";
import { nodesPath } from "../text/elements.js";
import { ask } from "../tools.js";
import { Dialog, openDialog } from "../widgets/controls.jsx";
import { encode, fetchFile } from "./transfer.js";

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
  update({ opened: state.opened + 1, notice: { message, undoable: true } });
  const onlyProcess =
    state.json.has(["process"]) && state.json.source([...nodesPath, state.json.string(["product", "root"])]) === "{}";
  select([onlyProcess ? "process" : "product"]);
}

/** @param {string} file one of `assets.examples` */
export async function exampleText(file) {
  return (await fetchFile(assets.example(file))).text();
}

/**
 * Opens a model, imports a UVL or PSPLIB file, or offers a CSV file as a table rule.
 * @param {File} file
 */
export async function openFile(file) {
  try {
    const { format, text, diagnostics } = await ask("import", { data: await encode(file) });
    if (format === "table") {
      return openDialog(
        <TableDialog file={file} list={[...nodesPath, state.json.string(["product", "root"]), "rules"]} />,
      );
    }
    if (text) replaceModel(text, `${format === "model" ? "Opened" : "Imported"} ${file.name}.`);
    if (diagnostics.length === 0) return;
    openDialog(
      <Dialog title={text ? `Notes on ${file.name}` : `${file.name} could not be opened`} look="wide">
        <FileFaults diagnostics={diagnostics} />
      </Dialog>,
    );
  } catch (error) {
    reportFailure(error);
  }
}

export function acceptDroppedFiles() {
  /** @param {DragEvent} event */
  function take(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop" && event.dataTransfer.files[0]) openFile(event.dataTransfer.files[0]);
  }
  addEventListener("dragover", take, { capture: true });
  addEventListener("drop", take, { capture: true });
}
