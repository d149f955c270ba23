// The studio's page. The model's text is the single source of truth: editor/
// holds it and its undo history, text/ reads it and makes minimal edits to it,
// drawing/, forms/ and sheets/ show it, and dialogs/ and actions.js change it by pointing.
// Whatever needs the meaning of an expression is asked of Go, through tools.js.

import { h, render } from "preact";
import { assets } from "./assets.js";
import { keepChecking } from "./checking.js";
import { setText, travel } from "./editor/editor.js";
import { keepDraft, loadDraft } from "./files/draft.js";
import { acceptDroppedFiles, blankModel, exampleText } from "./files/open.jsx";
import { keepPictures } from "./files/pictures.js";
import { downloadModel } from "./files/publish.js";
import { restoreLanguage } from "./language.js";
import { chooseFile } from "./panels/header.jsx";
import { Workspace } from "./panels/workspace.jsx";
import { state, subscribe, update } from "./state.js";
import { restoreTheme } from "./theme.js";

/** @param {KeyboardEvent} event */
function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented || state.dialog) return;
  /** @type {Record<string, () => void>} */
  const commands = { s: downloadModel, o: chooseFile };
  if (!(event.target instanceof HTMLElement && event.target.localName === "prodproc-configurator")) {
    commands.z = () => travel(event.shiftKey ? "redo" : "undo");
    commands.y = () => travel("redo");
  }
  const command = commands[event.key.toLowerCase()];
  if (!command) return;
  event.preventDefault();
  command();
}

async function start() {
  restoreTheme();
  restoreLanguage();
  const text = (await loadDraft()) || (await exampleText(assets.examples[0]).catch(() => blankModel));
  keepChecking();
  keepPictures();
  subscribe((changed) => {
    if (changed.text === undefined) return;
    document.title = `${state.json.string(["name"]) || "Model"} – ProdProc Studio`;
    if (state.notice?.undoable) update({ notice: undefined }); // Its button would now undo something else.
  });
  setText(text, { undoable: false });
  keepDraft();
  acceptDroppedFiles();
  addEventListener("keydown", shortcut);
  document.body.replaceChildren();
  render(h(Workspace, null), document.body);
}

start();
