// What was read of a spreadsheet, or what it will change.

import { FileFaults } from "../dialogs/faults.jsx";
import { essence } from "../text/elements.js";
import { axisKinds, headingsByAxis } from "../text/grid.js";
import { Json } from "../text/json.js";
import { count, gridSummary } from "../text/summaries.js";
import { Rows, rowsPath, TablePreview } from "../widgets/table.jsx";

/** @import { Path } from "../text/json.js" */

/** @param {{plan: import("./plan.js").Plan}} props */
export function Preview({ plan: { format, reading } }) {
  const { text, diagnostics, replaced } = reading;
  const json = new Json(text);
  const { Content, size } = previews[format];
  const changes = replaced?.changes.length ? `${count(replaced.changes.length, "change")}:` : "Nothing will change.";
  return (
    <>
      <div role="status">
        <FileFaults diagnostics={diagnostics} />
        {text && (
          <p class="outcome">
            {size(json)} read. {replaced && changes}
          </p>
        )}
      </div>
      {text && (replaced ? <Changes {...replaced} /> : <Content json={json} />)}
    </>
  );
}

/** @type {Record<import("./reading.js").Format, {Content: (props: {json: Json}) => import("preact").VNode, size: (json: Json) => string}>} */
const previews = {
  grid: {
    Content: GridPreview,
    size: (json) => `${gridSummary(json, [])} cells`,
  },
  list: { Content: ListPreview, size: (json) => count(json.members([]).length, "value") },
  table: {
    Content: ({ json }) => <TablePreview json={json} rule={[]} />,
    size: (json) => count(json.members(rowsPath(json, [])).length, "row"),
  },
};

/**
 * A heading with the word that says how it is met.
 * @type {(json: Json, heading: Path) => string}
 */
export function headingText(json, heading) {
  const kind = heading.at(-2);
  const word = kind === "values" ? "" : axisKinds.find(([key]) => key === kind)?.[1].toLowerCase();
  return `${word ?? ""} ${json.string(heading)}`.trim();
}

/** @param {{json: Json}} props */
function GridPreview({ json }) {
  const [side, top] = headingsByAxis(json, []);
  /** @param {Path} cell */
  const shown = (cell) => (json.type(cell) === "null" ? "–" : json.source(cell));
  return (
    <Rows
      label="Cells of the grid"
      head={["", ...(top?.map((heading) => headingText(json, heading)) ?? ["Value"])]}
      items={side}
    >
      {(heading, row) => [
        <b key="heading">{headingText(json, heading)}</b>,
        ...(top ? json.members(["cells", row]) : [["cells", row]]).map(shown),
      ]}
    </Rows>
  );
}

/** @param {{json: Json}} props */
export function ListPreview({ json }) {
  const items = json.members([]);
  /** @param {Path} holder */
  const keysAt = (holder) => [...new Set(items.flatMap((item) => json.keys([...item, ...holder])))];
  const details = [
    ...keysAt([]).flatMap((key) => (key === "value" || key === "attributes" ? [] : [[key]])),
    ...keysAt(["attributes"]).map((name) => ["attributes", name]),
  ];
  return (
    <Rows label="Values of the list" head={["Value", ...details.map((detail) => detail.at(-1))]} items={items}>
      {(item) => [
        json.string(essence(json, item, "value")),
        ...details.map((detail) => json.wording([...item, ...detail])),
      ]}
    </Rows>
  );
}

/** @param {import("../tools.js").Replaced} props */
function Changes({ changes, faults }) {
  return (
    <>
      {changes.length > 0 && (
        <Rows label="What will change" head={["What", "Now", "After", "By"]} items={changes} limit={500}>
          {({ what, from, to }) => [
            what,
            from ? <del>{from}</del> : <i>new</i>,
            to ? <ins>{to}</ins> : <i>removed</i>,
            growth(from, to),
          ]}
        </Rows>
      )}
      {faults.length > 0 && (
        <div>
          <p class="outcome">The model will then have {count(faults.length, "error")} to mend:</p>
          <FileFaults diagnostics={faults} />
        </div>
      )}
    </>
  );
}

const percent = new Intl.NumberFormat("en", { style: "percent", signDisplay: "always", maximumFractionDigits: 1 });

/**
 * By how much a figure changes, which makes a slip of the decimal mark stand out.
 * @type {(from: string, to: string) => string}
 */
function growth(from, to) {
  const ratio = Number(to) / Number(from);
  return from && to && Number.isFinite(ratio) ? percent.format(ratio - 1) : "";
}
