// A grid or a list, in the place of the drawing, where there is room for its columns.

import { ArrowLeft } from "lucide-preact";
import { select } from "../actions.js";
import { Button } from "../widgets/controls.jsx";
import { GridEditor } from "./grid.jsx";
import { Values } from "./values.jsx";

/** @param {{path: import("../text/json.js").Path}} props */
export function SheetView({ path }) {
  return (
    <section class="sheet-view" aria-label={`Cells of ${path.at(-1)}`}>
      <Button icon={ArrowLeft} look="quiet" onClick={() => select(["product"])}>
        Back to the drawing
      </Button>
      {path[0] === "grids" ? <GridEditor path={path} /> : <Values path={path} />}
    </section>
  );
}
