// Gives a graph its positions, with the layered algorithm of ELK in a Worker.

import ELK from "elkjs/lib/elk-api.js";
import { assets } from "../assets.js";
import { nameOf } from "../text/json.js";
import { allBoxes } from "./graph.js";
import { groupBy } from "./grouping.js";

/** @import { ElkExtendedEdge, ElkNode } from "elkjs/lib/elk-api.js" */
/** @import { Arrow, Box, Graph } from "./graph.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Frame */
/** @typedef {Box & {frame: Frame}} PlacedBox */
/** @typedef {Arrow & {points: Point[], frame: Frame}} PlacedArrow The frame is the label's. */
/** @typedef {{width: number, height: number, boxes: PlacedBox[], arrows: PlacedArrow[]}} Layout */
/** @typedef {"RIGHT" | "DOWN"} Direction */

/** From this many boxes and arrows on, a layout is made quickly rather than well. */
const manyElements = 300;

// These follow styles/drawing.css.
const size = {
  head: 36,
  note: 17,
  row: 20,
  label: 24,
  labelNote: 15,
  inset: 12,
  icon: 24,
  widest: 250,
  narrowest: 110,
};
const fonts = { name: "600 14px", text: "400 12.5px", label: "500 12.5px", small: "400 11.5px" };

/** @type {import("elkjs/lib/elk-api.js").ELK | undefined} */
let engine;
let running = false;
const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
const family = getComputedStyle(document.documentElement).fontFamily;

/** @type {(graph: Graph, direction: Direction) => Promise<Layout>} */
export async function layOut(graph, direction) {
  // An earlier layout that is still running is of a graph that nobody will see.
  if (running) engine?.terminateWorker();
  if (running || !engine) engine = new ELK({ workerUrl: assets.layout, algorithms: ["layered"] });
  running = true;
  const result = await engine.layout(elkGraph(graph, direction)).finally(() => {
    running = false;
  });
  const nodes = descendants(result);
  const frames = new Map(nodes.map((node) => [node.id, frameOf(node)]));
  const edges = [result, ...nodes].flatMap((node) => node.edges ?? []);
  return {
    width: result.width ?? 0,
    height: result.height ?? 0,
    boxes: allBoxes(graph.boxes).map((box) => ({ ...box, frame: /** @type {Frame} */ (frames.get(box.id)) })),
    arrows: edges.map((edge) => placeArrow(graph.arrows[Number(edge.id)], edge)),
  };
}

/**
 * Unless an arrow crosses a composite's frame, each composite is laid out by
 * itself and downwards, so that phases can stand side by side like columns.
 * @type {(graph: Graph, direction: Direction) => ElkNode}
 */
function elkGraph({ boxes, arrows }, direction) {
  const all = allBoxes(boxes);
  const holders = new Map(all.flatMap((box) => box.children.map((child) => [child.id, box.id])));
  const separate = arrows.every(({ from, to }) => holders.get(from) === holders.get(to));
  const edges = groupBy(arrows.map(elkEdge), ({ sources }) => (separate && holders.get(sources[0])) || "graph");
  const elements = all.length + arrows.length;
  const inner = optionsFor(separate ? "DOWN" : direction, elements);
  return {
    id: "graph",
    layoutOptions: {
      ...optionsFor(direction, elements),
      "elk.padding": "[top=20,left=20,bottom=20,right=20]",
      "elk.hierarchyHandling": separate ? "SEPARATE_CHILDREN" : "INCLUDE_CHILDREN",
      ...(direction === "RIGHT" && { "elk.spacing.portsSurrounding": "[top=18]" }),
      ...(separate &&
        elements < manyElements &&
        direction === "RIGHT" && { "elk.layered.considerModelOrder.strategy": "PREFER_EDGES" }),
    },
    children: boxes.map((box) => {
      const node = elkNode(box, inner, edges);
      const atHead = direction === "RIGHT" && box.children.length > 0;
      return atHead
        ? { ...node, layoutOptions: { ...node.layoutOptions, "elk.portAlignment.default": "BEGIN" } }
        : node;
    }),
    edges: edges.get("graph"),
  };
}

/** @type {(direction: Direction, elements: number) => Record<string, string>} */
function optionsFor(direction, elements) {
  const small = elements < manyElements;
  return {
    "elk.algorithm": "layered",
    "elk.direction": direction,
    "elk.json.shapeCoords": "ROOT",
    "elk.json.edgeCoords": "ROOT",
    "elk.separateConnectedComponents": "false",
    "elk.spacing.nodeNode": "20",
    "elk.spacing.edgeNode": "14",
    "elk.spacing.edgeEdge": "10",
    "elk.spacing.nodeSelfLoop": "20",
    "elk.layered.spacing.nodeNodeBetweenLayers": "16",
    "elk.layered.spacing.edgeNodeBetweenLayers": "14",
    "elk.layered.spacing.edgeEdgeBetweenLayers": "8",
    "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
    "elk.layered.nodePlacement.strategy": small ? "NETWORK_SIMPLEX" : "BRANDES_KOEPF",
    "elk.layered.thoroughness": small ? "20" : "1",
  };
}

/** @type {(box: Box, options: Record<string, string>, edges: Map<string, ElkExtendedEdge[]>) => ElkNode} */
function elkNode(box, options, edges) {
  const { width, height } = boxSize(box);
  if (box.children.length === 0) return { id: box.id, width, height };
  const least = options["elk.direction"] === "DOWN" ? [height, width] : [width, height]; // ELK turns a compound's size with the graph.
  return {
    id: box.id,
    children: box.children.map((child) => elkNode(child, options, edges)),
    edges: edges.get(box.id),
    layoutOptions: {
      ...options,
      "elk.padding": `[top=${height + 14},left=16,bottom=16,right=16]`,
      "elk.nodeSize.constraints": "MINIMUM_SIZE",
      "elk.nodeSize.minimum": `(${least})`,
    },
  };
}

/** @type {(arrow: Arrow, index: number) => ElkExtendedEdge} */
function elkEdge(arrow, index) {
  const [source, target] = arrow.backward ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
  const line = measure(arrow.label, fonts.label) + (arrow.tag ? measure(arrow.tag, fonts.text) + 6 : 0);
  const note = measure(arrow.note, fonts.small);
  const width = Math.min(Math.max(line, note), size.widest) + 16;
  const height = size.label + linesOf(note, size.widest) * size.labelNote;
  const layoutOptions = { "elk.edgeLabels.inline": String(source !== target) };
  return {
    id: String(index),
    sources: [source],
    targets: [target],
    labels: [{ text: arrow.label, width, height, layoutOptions }],
  };
}

/** @param {Box} box */
function boxSize({ path, tag, notes, rows, traits }) {
  const fold = traits.includes("composite") ? size.icon : 0;
  const head = measure(nameOf(path), fonts.name) + (tag ? measure(tag, fonts.small) + 22 : 0) + fold;
  const rowWidths = rows.map(
    ({ name, detail }) => measure(name, fonts.text) + Math.min(measure(detail, fonts.text), 96) + 14,
  );
  const noteWidths = notes.map((note) => measure(note, fonts.small));
  const width = Math.max(
    size.narrowest,
    Math.min(head, 2 * size.widest),
    ...[...rowWidths, ...noteWidths].map((wanted) => Math.min(wanted, size.widest)),
  );
  const noteLines = noteWidths.reduce((sum, wanted) => sum + linesOf(wanted, width), 0);
  return {
    width: Math.ceil(width) + 2 * size.inset + 4,
    height:
      size.head + (noteLines > 0 ? noteLines * size.note + 2 : 0) + (rows.length > 0 ? rows.length * size.row + 11 : 0),
  };
}

/** @type {(wanted: number, width: number) => number} A note wraps once, and is then cut short. */
const linesOf = (wanted, width) => Math.min(Math.ceil(wanted / width), 2);

/** @type {(text: string, font: string) => number} */
function measure(text, font) {
  pen.font = `${font} ${family}`;
  return Math.ceil(pen.measureText(text.slice(0, 200)).width);
}

/** @type {(arrow: Arrow, edge: ElkExtendedEdge) => PlacedArrow} */
function placeArrow(arrow, { sections = [], labels = [] }) {
  const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
  return { ...arrow, points: arrow.backward ? points.reverse() : points, frame: frameOf(labels[0]) };
}

/** @type {(shape: Partial<Frame>) => Frame} */
const frameOf = ({ x = 0, y = 0, width = 0, height = 0 }) => ({ x, y, width, height });

/** @type {(node: ElkNode) => ElkNode[]} */
const descendants = (node) => (node.children ?? []).flatMap((child) => [child, ...descendants(child)]);
