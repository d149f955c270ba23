// What went wrong, or was doubtful, in a file that was read.

import { SeverityIcon } from "../panels/marks.jsx";
import { count } from "../text/summaries.js";

const shown = 20;

/** The command line's flags, as the studio's dialogs offer them. */
const controls = [
  [" with --decimal", " under “Decimal mark”"],
  ["give --decimal comma", "choose the comma under “Decimal mark”"],
  ["needs --grid", "must be read as a grid"],
  ["give --axes from", "set the headings to “From”"],
  ["give --axes values", "set the headings to “Exactly”"],
  [" with --sheet", " under “Sheet”"],
  ["or else needs --table or --list", "or else is opened under “Spreadsheet”"],
];

/** @param {string} message */
export function onScreen(message) {
  return controls.reduce((text, [flag, control]) => text.replace(flag, control), message);
}

/** @param {{diagnostics: import("../tools.js").Diagnostic[]}} props */
export function FileFaults({ diagnostics }) {
  if (diagnostics.length === 0) return null;
  return (
    <ul class="faults">
      {diagnostics.slice(0, shown).map(({ severity, message, line }, index) => (
        <li key={index}>
          <SeverityIcon severity={severity} />
          <span>{line > 0 ? `Line ${line}: ${onScreen(message)}` : onScreen(message)}</span>
        </li>
      ))}
      {diagnostics.length > shown && <li>and {count(diagnostics.length - shown, "other")}</li>}
    </ul>
  );
}
