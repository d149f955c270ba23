// Varied valid instances of the model, side by side.

import { Dices, Download, Square } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { fileName, save } from "../files/transfer.js";
import { isValid, messageOf, reportFailure, state, update } from "../state.js";
import { count } from "../text/summaries.js";
import { isCancellation, Tools } from "../tools.js";
import { Button } from "../widgets/controls.jsx";
import { Checkbox } from "../widgets/inputs.jsx";
import { Scroller } from "../widgets/table.jsx";
import { propose } from "./try.jsx";

/** @import { Sample } from "../tools.js" */
/** @typedef {{text: string, samples: Sample[], failure?: string}} Batch */

const batchSize = 6;
const shownRows = 500;
const sampler = new Tools();

/** @param {{shown: boolean}} props */
export function InstancesView({ shown }) {
  const [batch, setBatch] = useState(/** @type {Batch | undefined} */ (undefined));
  const [seed, setSeed] = useState(1);
  const [busy, setBusy] = useState(false);
  const [withProcess, setWithProcess] = useState(false);
  useEffect(() => () => sampler.cancel(), []);

  async function generate() {
    const { text } = state;
    setBusy(true);
    setSeed(seed + 1);
    try {
      setBatch({ text, ...(await sampler.ask("sample", { text, count: batchSize, seed })) });
    } catch (error) {
      if (!isCancellation(error)) setBatch({ text, samples: [], failure: messageOf(error) });
    }
    setBusy(false);
  }
  const samples = batch?.samples ?? [];
  const download = () =>
    save(fileName("-instances.json"), `[\n${samples.map(({ json }) => json).join(",\n")}\n]\n`, "application/json");
  return (
    <div class="instances" hidden={!shown}>
      <div class="bar tools">
        {busy ? (
          <Button icon={Square} onClick={() => sampler.cancel()}>
            Stop
          </Button>
        ) : (
          <Button icon={Dices} look="primary" disabled={!isValid()} onClick={generate}>
            Generate instances
          </Button>
        )}
        <Button icon={Download} look="quiet" disabled={samples.length === 0} onClick={download}>
          Download them
        </Button>
        <Checkbox label="Show the schedule" checked={withProcess} onToggle={setWithProcess} />
      </div>
      <p class={samples.length > 0 ? "hint caption" : "placeholder"} role="status">
        {busy ? "Searching…" : describe(batch)}
      </p>
      {samples.length > 0 && (
        <Comparison samples={samples} withProcess={withProcess} current={batch?.text === state.text} />
      )}
    </div>
  );
}

/** @param {Batch | undefined} batch */
function describe(batch) {
  if (!batch) return "Generate a few varied instances, to see what the model allows that you did not intend.";
  if (batch.failure) return batch.failure;
  if (batch.text !== state.text) return "The model has changed since these were generated.";
  return `${count(batch.samples.length, "instance")}, each checked against every rule. A dash is a part that is not there.`;
}

/** @param {{samples: Sample[], withProcess: boolean, current: boolean}} props */
function Comparison({ samples, withProcess, current }) {
  const paths = [...new Set(samples.flatMap(({ values }) => Object.keys(values)))];
  /** @param {string} path */
  const group = (path) =>
    path.startsWith("total.") ? 0 : path.startsWith("process.") ? 3 : path.includes(".") ? 2 : 1;
  const rows = paths
    .filter((path) => withProcess || group(path) < 3)
    .sort((a, b) => group(a) - group(b) || a.localeCompare(b, "en", { numeric: true }));
  /** @param {Sample} sample */
  function show({ json }) {
    update({ view: "try" });
    propose(json).catch(reportFailure);
  }
  return (
    <Scroller label="Instances">
      <table>
        <thead>
          <tr>
            <th>Path</th>
            {samples.map((sample, index) => (
              <th key={index}>
                <Button disabled={!current} onClick={() => show(sample)}>
                  Try {index + 1}
                </Button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shownRows).map((path) => (
            <tr key={path} class={group(path) === 0 ? "total" : ""}>
              <th scope="row">{path}</th>
              {samples.map(({ values }, index) => (
                <td key={index}>{Object.hasOwn(values, path) ? values[path] : "–"}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shownRows && <p class="hint">The download has {count(rows.length - shownRows, "more path")}.</p>}
    </Scroller>
  );
}
