export type Triple = [number, number, number];

/** A protocol.Shape. Seen from the front, x runs to the right, y away and z up. */
export interface Shape {
  form: "box" | "gable" | "wedge" | "panel" | "ball" | "cylinder" | "wheel" | "rod";
  at: Triple;
  size: Triple;
  axis?: number;
  thickness?: number;
  spokes?: number;
  arc?: [number, number];
  color: string;
  material?: string;
  repeat?: { count: number; step: Triple }[];
  part: string;
  label: string;
  build?: { start: number; end: number; temporary?: boolean };
}

/** The views' effect "scene". */
export interface Scenery {
  title: string;
  shapes: Shape[] | null;
  camera?: { turn: number; tilt: number } | null;
  unit?: string;
}

/** The views' effect "viewpoint": the selected part, and the time shown unless the product is finished. */
export interface Viewpoint {
  part?: string;
  time?: number;
}
