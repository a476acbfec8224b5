// The gateway's JSON, and the few shapes that the modules share.

type StageName = "grid" | "auction" | "interior" | "shifts";
type StateName = "queued" | "running" | "succeeded" | "failed" | "cancelled";
type Box = { min: number[]; max: number[] };
type Bounds = { lower: number; upper: number; proven: boolean };
type Warning = { code: string; message: string };
type Target = { id: string; position: number[]; mass?: number };

interface StageLoad {
  stage: StageName;
  instances: number;
  lag: number;
  batchesPerSecond: number;
  boxesPerSecond: number;
  busy: number;
}

interface PipelineLoad {
  stages: StageLoad[];
  queued: number;
  running: number;
}

interface StageProgress {
  done: number;
  batches: number;
  boxes: number;
  seconds: number;
}

interface LevelProgress {
  level: number;
  resolution: number;
  boxes: number;
  boundaryBoxes?: number;
  bounds?: Bounds;
  stages: Partial<Record<StageName, StageProgress>>;
}

interface ProblemState {
  id: string;
  name?: string;
  state: StateName;
  submittedAt: string;
  startedAt?: string;
  finishedAt?: string;
  targets?: number;
  dimension?: number;
  level: number;
  stage?: StageName;
  bounds?: Bounds;
  gap?: number;
  converged?: boolean;
  stopReason?: string;
  transportCost?: number;
  error?: { message: string; field?: string; stage?: string };
  notes?: string[];
  levels?: LevelProgress[];
}

interface ProblemList {
  problems: ProblemState[];
  total: number;
  next?: string;
}

interface Cell {
  id: string;
  position: number[];
  targetMass: number;
  mass: number;
  shift: number | null;
  cost: number;
  centroid: number[] | null;
  neighbors: string[];
}

interface Result {
  domain: Box;
  cost: unknown;
  converged: boolean;
  stopReason: string;
  bounds: Bounds;
  wasserstein?: { order: number; distance: number };
  massError: number;
  totalMass: number;
  cells: Cell[];
  solveSeconds: number;
  warnings: Warning[];
}

interface LevelSketch {
  level: number;
  resolution: number;
  boundaryBoxes: number;
  merged: boolean;
  domain: Box;
  boxes: number[][];
}

interface Preview {
  domain: Box;
  targetCount: number;
  targets: Target[];
  notes: string[];
  warnings: Warning[];
  density: string;
}

interface Feature {
  properties: { fill: string };
  geometry:
    | null
    | { type: "Polygon"; coordinates: number[][][] }
    | { type: "MultiPolygon"; coordinates: number[][][][] };
}

/** A cell on the map. Its rings hold x and y in turn, and its box is least x, least y, greatest x, greatest y. */
interface Shape {
  cell: number;
  colour: string;
  rings: ArrayLike<number>[];
  box: number[];
  /** The width of a long strip with the same area and perimeter. */
  thickness: number;
}

interface Marker {
  cell: number;
  label: string;
  x: number;
  y: number;
  colour?: string;
}

interface Mesh {
  cell: number;
  vertices: number[][];
  triangles: number[][];
}

/** What a map shows. `squeeze` is the length of a unit of x in units of y. */
interface Scene {
  domain: number[];
  squeeze?: number;
  shapes?: Shape[];
  density?: ImageBitmap;
  boxes?: number[][];
  markers?: Marker[];
}

/** From the problem's coordinates to the canvas: (x − left) · scaleX and (top − y) · scaleY. */
interface View {
  left: number;
  top: number;
  scaleX: number;
  scaleY: number;
  width: number;
  height: number;
}
