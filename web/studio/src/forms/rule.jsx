// The form of a rule: an expression or a table.

import { Table } from "lucide-preact";
import { edit } from "../actions.js";
import { TableDialog } from "../dialogs/table.jsx";
import { state } from "../state.js";
import { put, rekey, remove } from "../text/edits.js";
import { essence } from "../text/elements.js";
import { Json, nameOf } from "../text/json.js";
import { Raw } from "../text/print.js";
import { Button, openDialog } from "../widgets/controls.jsx";
import { Select } from "../widgets/inputs.jsx";
import { rowsPath, TablePreview, tableMeanings } from "../widgets/table.jsx";
import { DraftInput, ExpressionField, WordingField } from "./fields.jsx";
import { Section } from "./lists.jsx";

/** @import { Path } from "../text/json.js" */

/** @param {{path: Path}} props */
export function RuleForm({ path }) {
  const { json } = state;
  const message = [...path, "message"];
  const isTable = json.has([...path, "columns"]);
  const hint = "What a customer reads when this rule is in the way.";
  return (
    <>
      {!isTable && (
        <ExpressionField
          required
          label="Rule"
          path={essence(json, path, "rule")}
          hint="Ctrl+Space lists the names in scope."
        />
      )}
      {json.type(message) === "object" ? (
        <WordingField label="Message" path={message} />
      ) : (
        <DraftInput
          label="Message"
          hint={hint}
          path={message}
          value={json.string(message)}
          onCommit={(typed) => setMessage(path, typed)}
        />
      )}
      {isTable && <TableFields path={path} />}
    </>
  );
}

/** @type {(rule: Path, message: string) => Promise<void>} */
function setMessage(rule, message) {
  return edit(rule, (text, at) => {
    const json = new Json(text);
    if (json.type(at) !== "object") return put(text, at, { rule: new Raw(json.source(at)), message });
    return message ? put(text, [...at, "message"], message) : remove(text, [...at, "message"]);
  });
}

/** @param {{path: Path}} props */
function TableFields({ path }) {
  const { json } = state;
  const rows = rowsPath(json, path);
  const replace = () => openDialog(<TableDialog list={path.slice(0, -1)} replacing={path} />);
  return (
    <>
      <Select
        label="The rows are"
        value={nameOf(rows)}
        options={tableMeanings}
        onPick={(key) => edit(rows, (text, at) => rekey(text, at, key))}
      />
      <Section title="Columns">
        {json.members([...path, "columns"]).map((column, index) => (
          <ExpressionField key={index} bare required label={`Column ${index + 1}`} path={column} />
        ))}
      </Section>
      <Section title="Rows" count={json.members(rows).length}>
        <TablePreview json={json} rule={path} />
        <Button icon={Table} onClick={replace}>
          Replace from a spreadsheet
        </Button>
      </Section>
    </>
  );
}
