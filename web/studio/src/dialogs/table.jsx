// The dialog that makes a table rule of cells pasted from a spreadsheet, or of a CSV file.

import { FolderOpen } from "lucide-preact";
import { useEffect, useId, useState } from "preact/hooks";
import { addRule, tryEdit } from "../actions.js";
import { encode, pickFile } from "../files/transfer.js";
import { messageOf, state } from "../state.js";
import { put, rekey } from "../text/edits.js";
import { allActivities, elementAt, nodesPath, titleOf } from "../text/elements.js";
import { Json, nameOf, pointerOf } from "../text/json.js";
import { Raw } from "../text/print.js";
import { count } from "../text/summaries.js";
import { ask } from "../tools.js";
import { Button, Dialog } from "../widgets/controls.jsx";
import { Labelled, Row, Select } from "../widgets/inputs.jsx";
import { rowsPath, TablePreview, tableMeanings } from "../widgets/table.jsx";
import { FileFaults } from "./faults.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Diagnostic } from "../tools.js" */
/** @typedef {{table?: Json, diagnostics: Diagnostic[]}} Reading */

/** @type {import("../widgets/inputs.jsx").Option[]} */
const decimalMarks = [
  ["", "As the cells show"],
  [",", "Comma: 2,5"],
  [".", "Point: 2.5"],
];

/** @param {{list: Path, replacing?: Path, file?: File}} props */
export function TableDialog({ list: firstList, replacing, file }) {
  const id = useId();
  const [source, setSource] = useState(/** @type {File | string} */ (file ?? ""));
  const [list, setList] = useState(firstList);
  const [decimal, setDecimal] = useState("");
  const [meaning, setMeaning] = useState(replacing ? nameOf(rowsPath(state.json, replacing)) : "allowed");
  const { table, diagnostics } = useReading(source, decimal);

  async function submit() {
    const { table: final } = await read(source, decimal);
    if (!final) throw new Error("There is no table to take yet.");
    const columns = new Raw(final.source(["columns"]));
    const rows = final.members(["allowed"]).map((row) => new Raw(final.source(row)));
    if (!replacing) return addRule(list, { columns, [meaning]: rows });
    return tryEdit(replacing, (text, at) => {
      const rekeyed = rekey(text, rowsPath(new Json(text), at), meaning);
      return put(put(rekeyed, [...at, "columns"], columns), [...at, meaning], rows);
    });
  }
  const hint = "The first row names the variables. A * means any value, and Oak|Pine either.";
  return (
    <Dialog title="Table from a spreadsheet" action={replacing ? "Replace" : "Add"} look="wide" onSubmit={submit}>
      <Labelled id={id} label="Paste the cells" hint={hint}>
        <textarea
          id={id}
          rows={4}
          wrap="off"
          spellcheck={false}
          value={typeof source === "string" ? source : ""}
          aria-describedby={`${id}-note`}
          onInput={(event) => setSource(event.currentTarget.value)}
        />
      </Labelled>
      <p class="beside">
        <Button icon={FolderOpen} onClick={() => pickFile(".csv,.tsv,.txt", setSource)}>
          Open a CSV file
        </Button>
        {typeof source !== "string" && source.name}
      </p>
      <Row>
        {!replacing && (
          <Select
            label="Rule of"
            value={pointerOf(list)}
            options={ruleLists(firstList)}
            onPick={(pointer) => setList(state.json.pathOf(pointer))}
          />
        )}
        <Select label="The rows are" value={meaning} options={tableMeanings} onPick={setMeaning} />
        <Select label="Decimal mark" value={decimal} options={decimalMarks} onPick={setDecimal} />
      </Row>
      <div role="status">
        <FileFaults diagnostics={diagnostics} />
        {table && <p class="hint">{count(table.members(["allowed"]).length, "row")} read.</p>}
      </div>
      {table && <TablePreview json={table} rule={[]} />}
    </Dialog>
  );
}

/** @type {(source: File | string, decimal: string) => Reading} */
function useReading(source, decimal) {
  const [reading, setReading] = useState(/** @type {Reading} */ ({ diagnostics: [] }));
  useEffect(() => {
    let wanted = true;
    read(source, decimal).then((result) => wanted && setReading(result));
    return () => {
      wanted = false;
    };
  }, [source, decimal]);
  return reading;
}

/** @type {(source: File | string, decimal: string) => Promise<Reading>} */
async function read(source, decimal) {
  if (source === "") return { diagnostics: [] };
  try {
    const data = await encode(typeof source === "string" ? new Blob([source]) : source);
    const { text, diagnostics } = await ask("table", { text: state.json.text, data, decimal });
    return { table: text ? new Json(text) : undefined, diagnostics };
  } catch (error) {
    return { diagnostics: [{ severity: "error", message: messageOf(error), pointer: "", line: 0, column: 0 }] };
  }
}

/**
 * The lists that a rule can go in.
 * @type {(first: Path) => [string, string][]}
 */
function ruleLists(first) {
  const { json } = state;
  const owners = [...json.members(nodesPath), ["product"], ["process"], ...allActivities(json, ["process"])];
  const lists = [first, ...owners.map((owner) => [...owner, "rules"]), ["coupling"]];
  return [
    ...new Map(lists.map((list) => [pointerOf(list), list[0] === "coupling" ? "Coupling" : titleOf(elementAt(list))])),
  ];
}
