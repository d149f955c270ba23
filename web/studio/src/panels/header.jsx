// The bar across the top: files, undo, publishing.

import { Download, FilePlus2, FolderOpen, Redo2, Rocket, SunMoon, Undo2 } from "lucide-preact";
import { assets } from "../assets.js";
import { travel } from "../editor/editor.js";
import { blankModel, exampleText, openFile, replaceModel } from "../files/open.jsx";
import { downloadKiosk, downloadModel, downloadProgram, downloadSite } from "../files/publish.js";
import { pickFile } from "../files/transfer.js";
import { languageName } from "../language.js";
import { reportFailure, state } from "../state.js";
import { toggleTheme } from "../theme.js";
import { Button, IconButton } from "../widgets/controls.jsx";
import { Menu } from "../widgets/menu.jsx";

const starts = [
  { label: "Empty model", run: () => replaceModel(blankModel, "Started an empty model.") },
  ...assets.examples.map((file) => ({
    label: `Example: ${file.replace(".json", "")}`,
    run: () => exampleText(file).then((text) => replaceModel(text, `Opened ${file}.`), reportFailure),
  })),
];

/** @param {string} language */
const products = (language) => [
  { label: "Kiosk", hint: `One HTML file that works with no network, in ${language} as in Try`, run: downloadKiosk },
  { label: "Website", hint: `A folder for any static host, in ${language} as in Try`, run: downloadSite },
  { label: "Prolog program", hint: "CLP(FD), under the choices made in Try", run: () => downloadProgram("prolog") },
  {
    label: "MiniZinc model",
    hint: "For a bigger solver, under the same choices",
    run: () => downloadProgram("minizinc"),
  },
];

export function chooseFile() {
  pickFile("", openFile);
}

export function Header() {
  return (
    <header>
      <h1>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <rect width="24" height="24" rx="6" />
          <path d="M6 7.5h6M9 12h7M13 16.5h5" />
        </svg>
        ProdProc <span>Studio</span>
      </h1>
      <div class="commands">
        <Menu icon={FilePlus2} label="New" items={starts} />
        <Button
          icon={FolderOpen}
          look="quiet"
          title="A model, a spreadsheet, or a UVL or PSPLIB file (Ctrl+O)"
          onClick={chooseFile}
        >
          Open
        </Button>
        <Button icon={Download} look="quiet" title="Download the model (Ctrl+S)" onClick={downloadModel}>
          Download
        </Button>
        <IconButton icon={Undo2} label="Undo" disabled={!state.canUndo} onClick={() => travel("undo")} />
        <IconButton icon={Redo2} label="Redo" disabled={!state.canRedo} onClick={() => travel("redo")} />
      </div>
      <p class={state.draftKept ? "draft" : "draft fault"}>
        {state.draftKept ? "Draft kept in this browser" : "Draft not kept: download it"}
      </p>
      <IconButton icon={SunMoon} label="Switch between light and dark" onClick={toggleTheme} />
      <Menu icon={Rocket} label="Publish" look="primary" items={products(languageName(state.language))} />
    </header>
  );
}
