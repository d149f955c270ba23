// What went wrong, or was doubtful, in a file that was read.

import { SeverityIcon } from "../panels/marks.jsx";
import { count } from "../text/summaries.js";

const shown = 20;

/** @param {{diagnostics: import("../tools.js").Diagnostic[]}} props */
export function FileFaults({ diagnostics }) {
  if (diagnostics.length === 0) return null;
  return (
    <ul class="faults">
      {diagnostics.slice(0, shown).map(({ severity, message, line }, index) => (
        <li key={index}>
          <SeverityIcon severity={severity} />
          <span>{line > 0 ? `Line ${line}: ${message}` : message}</span>
        </li>
      ))}
      {diagnostics.length > shown && <li>and {count(diagnostics.length - shown, "other")}</li>}
    </ul>
  );
}
