// The dialog that makes a grid, a list or a table rule of a workbook, a CSV file or pasted cells.

import { FolderOpen } from "lucide-preact";
import { useState } from "preact/hooks";
import { pickFile } from "../files/transfer.js";
import { state } from "../state.js";
import { elementAt, nodesPath, titleOf } from "../text/elements.js";
import { axisKinds } from "../text/grid.js";
import { pointerOf } from "../text/json.js";
import { Button, Dialog } from "../widgets/controls.jsx";
import { Checkbox, Lines, NameInput, Row, Select } from "../widgets/inputs.jsx";
import { tableMeanings } from "../widgets/table.jsx";
import { carryOut, planImport, replaceable, ruleLists } from "./plan.js";
import { Preview } from "./preview.jsx";
import { useOutcome } from "./reading.js";

/** @import { Path } from "../text/json.js" */
/** @import { Option } from "../widgets/inputs.jsx" */
/** @import { Plan, Wishes } from "./plan.js" */
/** @import { Format, Source } from "./reading.js" */
/** @typedef {{wishes: Wishes, plan?: Plan, wish: (changed: Partial<Wishes>) => void}} Planning */

/** @type {Option[]} */
const formats = [
  ["grid", "A grid of prices or figures"],
  ["list", "A list of values"],
  ["table", "A table of combinations"],
];

const hints = {
  grid: "Sizes down the side and across the top. An empty cell is a size that is not sold.",
  list: "A value in each row. The first row names the columns: label, sku, image, and any attributes.",
  table: "The first row names the variables. A * means any value, and Oak|Pine either.",
};

/** @type {Option[]} */
const decimalMarks = [
  ["", "As the cells show"],
  [",", "Comma: 2,5"],
  [".", "Point: 2.5"],
];

/** @param {{format?: Format, list?: Path, replacing?: Path, file?: Source}} props `list` is where a new table goes. */
export function SheetDialog({ format: asked, list, replacing, file = "" }) {
  const replaced = replacing && pointerOf(replacing);
  const [wishes, setWishes] = useState(/** @type {Wishes} */ ({ source: file, format: asked, replaced, keep: true }));
  const plan = useOutcome(() => planImport(wishes), [wishes]);
  /** @param {Partial<Wishes>} changed */
  const wish = (changed) => setWishes({ ...wishes, ...changed });
  const isRead = plan?.wishes === wishes;
  const format = wishes.format ?? plan?.format ?? "list";
  const target = wishes.replaced ?? plan?.replaced ?? "";
  const root = [...nodesPath, state.json.string(["product", "root"]), "rules"];
  return (
    <Dialog
      title={replacing ? `Replace ${titleOf(elementAt(replacing))} from a spreadsheet` : "From a spreadsheet"}
      action={target ? "Replace" : "Add"}
      look="wide"
      waiting={!isRead || !plan.reading.text}
      onSubmit={(field) => plan && carryOut(plan, { name: field("name"), rules: state.json.pathOf(field("rules")) })}
    >
      <Cells {...{ wishes, plan, wish }} hint={wishes.format || wishes.source ? hints[format] : undefined} />
      {!replacing && (
        <Row>
          <Select
            label="Read as"
            value={format}
            options={formats}
            onPick={(picked) => wish({ format: /** @type {Format} */ (picked), replaced: undefined })}
          />
          <Select
            label="In place of"
            value={target}
            options={[["", "Nothing: it is new"], ...replaceable(format)]}
            onPick={(pointer) => wish({ format, replaced: pointer })}
          />
          {!target &&
            (format === "table" ? (
              <RuleList first={asked === "table" && list ? list : root} />
            ) : (
              <NameInput suggested={plan?.name} />
            ))}
        </Row>
      )}
      <Readings {...{ wishes, plan, wish, format }} />
      {format === "list" && target && (
        <Checkbox
          label="Keep what the sheet has no column for"
          checked={wishes.keep}
          onToggle={(keep) => wish({ keep })}
        />
      )}
      <div class="preview" aria-busy={!isRead}>
        {plan ? <Preview plan={plan} /> : <p class="hint">Reading…</p>}
      </div>
    </Dialog>
  );
}

/** @param {Planning & {hint?: string}} props */
function Cells({ wishes: { source, sheet }, plan, wish, hint }) {
  const isPasted = typeof source === "string";
  const sheets = isPasted ? [] : (plan?.reading.sheets ?? []);
  /** @param {Source} other */
  const take = (other) => wish({ source: other, sheet: undefined });
  return (
    <>
      {isPasted && (
        <Lines
          label="Paste the cells"
          rows={4}
          hint={hint}
          value={source}
          onInput={(event) => take(event.currentTarget.value)}
        />
      )}
      <div class="beside source">
        <Button icon={FolderOpen} onClick={() => pickFile(".xlsx,.xlsm,.csv,.tsv,.txt", take)}>
          {isPasted ? "Open a workbook or a CSV file" : source.name}
        </Button>
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            value={sheet ?? plan?.reading.sheet}
            options={sheets}
            onPick={(name) => wish({ sheet: name })}
          />
        )}
      </div>
      {!isPasted && <p class="hint">{hint}</p>}
    </>
  );
}

/** @param {Planning & {format: Format}} props */
function Readings({ wishes, plan, wish, format }) {
  const { axes = ["", ""], decimal = "" } = wishes;
  return (
    <Row>
      {format === "table" && (
        <Select
          label="The rows are"
          value={wishes.meaning ?? plan?.meaning}
          options={tableMeanings}
          onPick={(meaning) => wish({ meaning })}
        />
      )}
      {format === "grid" &&
        ["Row headings", "Column headings"].map((label, axis) => (
          <Select
            key={label}
            label={label}
            value={axes[axis]}
            options={[["", "As they show"], ...axisKinds]}
            onPick={(kind) => wish({ axes: axes.map((old, index) => (index === axis ? kind : old)) })}
          />
        ))}
      <Select label="Decimal mark" value={decimal} options={decimalMarks} onPick={(mark) => wish({ decimal: mark })} />
    </Row>
  );
}

/** @param {{first: Path}} props */
function RuleList({ first }) {
  const [pointer, setPointer] = useState(pointerOf(first));
  /** @param {Path} list */
  const title = (list) => (list[0] === "coupling" ? "Coupling" : titleOf(elementAt(list)));
  const options = new Map([first, ...ruleLists()].map((list) => [pointerOf(list), title(list)]));
  return <Select name="rules" label="Rule of" value={pointer} options={[...options]} onPick={setPointer} />;
}
