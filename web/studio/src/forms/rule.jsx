// The form of a rule: an expression or a table.

import { Table } from "lucide-preact";
import { edit } from "../actions.js";
import { SheetDialog } from "../sheets/dialog.jsx";
import { state } from "../state.js";
import { put, rekey, remove } from "../text/edits.js";
import { essence } from "../text/elements.js";
import { Json, nameOf } from "../text/json.js";
import { Raw } from "../text/print.js";
import { Button, openDialog } from "../widgets/controls.jsx";
import { Checkbox, Select } from "../widgets/inputs.jsx";
import { rowsPath, TablePreview, tableMeanings } from "../widgets/table.jsx";
import { DraftInput, ExpressionField, StringField, WordingField } from "./fields.jsx";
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
          onCommit={(typed) => setDetail(path, "message", typed)}
        />
      )}
      <Checkbox
        label="Only a recommendation, which customers may overrule"
        checked={json.source([...path, "soft"]) === "true"}
        onToggle={(on) => setDetail(path, "soft", on)}
      />
      {isTable && <TableFields path={path} />}
    </>
  );
}

/**
 * Sets or removes a key of a rule, first making an object of a bare expression.
 * @type {(rule: Path, key: string, value: string | boolean) => Promise<void>}
 */
function setDetail(rule, key, value) {
  return edit(rule, (text, at) => {
    const json = new Json(text);
    if (json.type(at) !== "object") return put(text, at, { rule: new Raw(json.source(at)), [key]: value });
    return value ? put(text, [...at, key], value) : remove(text, [...at, key]);
  });
}

/** @param {{path: Path}} props */
function TableFields({ path }) {
  const { json } = state;
  const rows = rowsPath(json, path);
  const replace = () => openDialog(<SheetDialog format="table" replacing={path} />);
  return (
    <>
      <Select
        label="The rows are"
        value={nameOf(rows)}
        options={tableMeanings}
        onPick={(key) => edit(rows, (text, at) => rekey(text, at, key))}
      />
      <StringField label="Name" path={[...path, "name"]} hint="Lets prodproc import --as find this table." />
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
