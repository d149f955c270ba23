// The whole page: the view in hand, the form and the text, side by side.

import { Boxes, Braces, Dices, PanelRight, Play, TextQuote, Workflow, X } from "lucide-preact";
import { Fragment } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { edit, select } from "../actions.js";
import { ProcessView, ProductView } from "../drawing/views.jsx";
import { editor, travel } from "../editor/editor.js";
import { Inspector } from "../forms/inspector.jsx";
import { state, subscribe, update } from "../state.js";
import { tidy } from "../text/edits.js";
import { sideOf } from "../text/elements.js";
import { Button, IconButton } from "../widgets/controls.jsx";
import { Splitter } from "../widgets/splitter.jsx";
import { Header } from "./header.jsx";
import { InstancesView } from "./instances.jsx";
import { Problems } from "./problems.jsx";
import { TryView } from "./try.jsx";

const views = /** @type {const} */ ([
  { view: "product", label: "Product", icon: Boxes },
  { view: "process", label: "Process", icon: Workflow },
  { view: "try", label: "Try", icon: Play },
  { view: "instances", label: "Instances", icon: Dices },
]);

export function Workspace() {
  const [, refresh] = useState({});
  useLayoutEffect(() => subscribe(() => refresh({})), []);
  const { view, garbled, opened } = state;
  const drawing = view === "product" || view === "process";
  return (
    <>
      <Header />
      <main>
        <div class="pane stage">
          <div class="bar">
            <Tabs />
            <IconButton
              icon={PanelRight}
              label="Show the form"
              disabled={!drawing}
              aria-pressed={drawing && state.showForm}
              onClick={() => update({ showForm: !state.showForm })}
            />
            <IconButton
              icon={Braces}
              label="Show the text"
              aria-pressed={state.showText}
              onClick={() => update({ showText: !state.showText })}
            />
          </div>
          {drawing && garbled && (
            <p class="banner">The text is not well-formed JSON. The drawing and the form wait for it.</p>
          )}
          <div key={opened} id="view" class="view" role="tabpanel" aria-labelledby={`tab-${view}`}>
            {view === "product" && <ProductView />}
            {view === "process" && <ProcessView />}
            <TryView shown={view === "try"} />
            <InstancesView shown={view === "instances"} />
          </div>
          <Problems />
        </div>
        {drawing && state.showForm && <Inspector />}
        <TextPane />
        <Notice />
      </main>
      <Fragment key={state.dialogs}>{state.dialog}</Fragment>
    </>
  );
}

function Tabs() {
  /** @param {import("../state.js").View} view */
  function turnTo(view) {
    update({ view });
    if ((view === "product" || view === "process") && view !== sideOf(state.selection)) select([view]);
  }
  /** @param {KeyboardEvent} event */
  function step({ key }) {
    const at = views.findIndex(({ view }) => view === state.view);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[key];
    const next = to === undefined ? undefined : views.at(to % views.length);
    if (!next) return;
    document.getElementById(`tab-${next.view}`)?.focus();
    turnTo(next.view);
  }
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={step}>
      {views.map(({ view, label, icon: Icon }) => (
        <button
          key={view}
          type="button"
          role="tab"
          id={`tab-${view}`}
          aria-controls="view"
          aria-selected={view === state.view}
          tabIndex={view === state.view ? 0 : -1}
          onClick={() => turnTo(view)}
        >
          <Icon aria-hidden="true" />
          {label}
        </button>
      ))}
    </div>
  );
}

function TextPane() {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [width, setWidth] = useState(Math.round(Math.max(340, innerWidth * 0.28)));
  useLayoutEffect(() => holder.current?.append(editor.dom), []);
  return (
    <section class="pane text" aria-label="Text" hidden={!state.showText} style={{ "--width": `${width}px` }}>
      <Splitter label="Width of the text" width={width} onResize={setWidth} />
      <div class="bar">
        <h2>JSON</h2>
        <span class="hint">Ctrl+Space completes names</span>
        <IconButton icon={TextQuote} label="Tidy the layout" disabled={state.garbled} onClick={() => edit([], tidy)} />
      </div>
      <div ref={holder} class="editor" />
    </section>
  );
}

function Notice() {
  const { notice } = state;
  const dismiss = () => update({ notice: undefined });
  useEffect(() => {
    if (!notice || notice.failed || notice.message.endsWith("…")) return;
    const timer = setTimeout(dismiss, 7000);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div class="notices" role="status">
      {notice && (
        <div class={notice.failed ? "notice failed" : "notice"}>
          <p>{notice.message}</p>
          {notice.undoable && (
            <Button look="quiet" onClick={() => travel("undo")}>
              Take back
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
