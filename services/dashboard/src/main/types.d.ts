// The gateway's JSON, and the few shapes that the modules share.

type StageName = "grid" | "auction" | "interior" | "shifts";
type StateName = "queued" | "running" | "succeeded" | "failed" | "cancelled";
type Box = { min: number[]; max: number[] };
type Bounds = { lower: number; upper: number; proven: boolean };
type Warning = { code: string; message: string };
type Target = { id: string; position: number[]; mass?: number; min?: number; max?: number | "inf"; fixed?: boolean };
type Units = { cost?: string; amount?: string };
type TileSource = { url: string; attribution: string };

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
  drawing: number;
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
  drawing?: boolean;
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
  farthest?: number | null;
  min?: number | null;
  max?: number | null;
  start?: number[] | null;
}

interface Result {
  transportCost: number;
  domain: Box;
  cost: unknown;
  converged: boolean;
  stopReason: string;
  bounds: Bounds;
  wasserstein?: { order: number; distance: number };
  massError: number;
  totalMass: number;
  units?: Units;
  nearestCost?: number;
  unserved?: { mass: number };
  meanCost?: number;
  whole?: { transportCost: number; massError: number; lowerBound?: number; feasible?: boolean };
  current?: { transportCost: number; loads: number[] };
  changes?: { count: number; amount: number };
  relocation?: { rounds: number; startCost?: number | null; settled: boolean };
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

/** Longitudes and latitudes on an even grid over the domain, row by row from its least corner; empty off the globe. */
interface Geography {
  degrees: boolean;
  grid: number[][][];
}

/** What decides how a problem's coordinates lie on a map. */
interface Placed {
  domain: Box;
  cost: unknown;
  geography?: Geography;
}

interface MapContext extends Placed {
  units: Units;
  demand: "density" | "regions" | "points";
  whole: boolean;
  clipped: boolean;
  previews: boolean;
}

/** What is in a file. `density` is the type of term that suits it best. */
interface Contents {
  kind: "table" | "features" | "raster";
  density: string;
  layers: string[];
  sheets: string[];
  columns: string[];
}

interface Handovers {
  moved: number;
  flows: { from: string; to: string; mass: number }[];
  areas: Feature[];
}

interface Load {
  load: number;
  least: number;
  most: number;
  standing: "over" | "under" | "exact" | "full" | "least" | "room";
}

interface Preview {
  geography?: Geography;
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

interface PartitionJson {
  features: Feature[];
  unserved?: Feature;
  warnings?: Warning[];
}

/** A partition as a map's layers. Each dot is x, y and its cell, or −1 if it is unserved. */
interface Drawn {
  colours: string[];
  shapes: Shape[];
  unserved: Shape[];
  dots?: number[][];
  warnings: Warning[];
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
  from?: number[];
}

interface Mesh {
  cell: number;
  vertices: number[][];
  triangles: number[][];
}

/** What a map shows. `squeeze` is the length of a unit of x in units of y. */
interface Scene extends Partial<Drawn> {
  domain: number[];
  squeeze?: number;
  geography?: Geography;
  tiles?: TileSource;
  outlines?: Shape[];
  changed?: Shape[];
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
