// The lists in a form: an element's variables, edges, activities and rules.

import { ChevronRight, Plus, Table } from "lucide-preact";
import { useState } from "preact/hooks";
import { select, set } from "../actions.js";
import { askToAdd } from "../dialogs/add.jsx";
import { ProblemMark } from "../panels/marks.jsx";
import { SheetDialog } from "../sheets/dialog.jsx";
import { state } from "../state.js";
import { nameOf, pointerOf } from "../text/json.js";
import { summary } from "../text/summaries.js";
import { Button, IconButton, openDialog } from "../widgets/controls.jsx";
import { Input } from "../widgets/inputs.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { Path } from "../text/json.js" */
/** @import { Addable } from "../dialogs/add.jsx" */

const pageSize = 40;

/** @param {{title: string, count?: number, tools?: ComponentChildren, children: ComponentChildren}} props */
export function Section({ title, count, tools, children }) {
  return (
    <div class="section">
      <div class="section-head">
        <h3>
          {title} {count ? <span class="count">{count}</span> : null}
        </h3>
        {tools}
      </div>
      {children}
    </div>
  );
}

/**
 * Shows a long list a page at a time, with a search box.
 * @param {{title: string, paths: Path[], words: (path: Path) => string, children: (shown: Path[]) => ComponentChildren}} props
 */
export function Paged({ title, paths, words, children }) {
  const [limit, setLimit] = useState(pageSize);
  const [query, setQuery] = useState("");
  const matches = query ? paths.filter((path) => words(path).toLowerCase().includes(query.toLowerCase())) : paths;
  return (
    <>
      {(paths.length > pageSize || query) && (
        <Input
          bare
          label={`Search ${title.toLowerCase()}`}
          placeholder="Search"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
      )}
      {children(matches.slice(0, limit))}
      {matches.length > limit && (
        <Button look="quiet" onClick={() => setLimit(limit * 3)}>
          Show more ({matches.length - limit} left)
        </Button>
      )}
    </>
  );
}

/** @param {{title: string, kind: Addable, path: Path, noun?: string}} props */
export function ElementList({ title, kind, path, noun = kind }) {
  const paths = state.json.members(path);
  /** @param {Path} member */
  const words = (member) => (kind === "rule" ? summary(state.json, { kind, path: member }) : nameOf(member));
  const format = kind === "rule" ? "table" : kind === "grid" || kind === "list" ? kind : undefined;
  const tools = (
    <>
      {format && (
        <IconButton
          icon={Table}
          label={`Add ${noun} from a spreadsheet`}
          onClick={() => openDialog(<SheetDialog format={format} list={path} />)}
        />
      )}
      <IconButton icon={Plus} label={`Add ${noun}`} onClick={() => askToAdd(kind, path)} />
    </>
  );
  return (
    <Section title={title} count={paths.length} tools={tools}>
      <Paged title={title} paths={paths} words={words}>
        {(shown) => <Entries kind={kind} paths={shown} />}
      </Paged>
    </Section>
  );
}

/**
 * Leads to an element of which a model has one, and adds it if need be.
 * @param {{title: string, path: Path, hint: string}} props
 */
export function Single({ title, path, hint }) {
  const exists = state.json.has(path);
  const noun = title.toLowerCase();
  const tool = exists ? (
    <IconButton icon={ChevronRight} label={`Edit ${noun}`} onClick={() => select(path)} />
  ) : (
    <IconButton icon={Plus} label={`Add ${noun}`} onClick={() => set(path, {}).then(() => select(path))} />
  );
  return (
    <Section
      title={title}
      tools={
        <>
          <ProblemMark path={path} />
          {tool}
        </>
      }
    >
      <p class="hint">{hint}</p>
    </Section>
  );
}

/** @param {{kind: import("../text/elements.js").Kind, paths: Path[]}} props */
export function Entries({ kind, paths }) {
  if (paths.length === 0) return null;
  return (
    <ul class="list">
      {paths.map((path) => (
        <Entry key={pointerOf(path)} kind={kind} path={path} />
      ))}
    </ul>
  );
}

/** @param {import("../text/elements.js").Element} element */
function Entry({ kind, path }) {
  const text = summary(state.json, { kind, path });
  return (
    <li>
      <button type="button" onClick={() => select(path)}>
        {kind === "rule" ? (
          <code>{text}</code>
        ) : (
          <>
            <b>{nameOf(path)}</b> <span>{text}</span>
          </>
        )}
        <ProblemMark path={path} />
        <ChevronRight aria-hidden="true" />
      </button>
    </li>
  );
}
