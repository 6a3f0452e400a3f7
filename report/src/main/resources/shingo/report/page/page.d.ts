// What the page is given, by Report.java, Drawing.java, Chunk.java and LiveView.java; and what it makes of that.

interface Data {
  headline: string;
  about: string;
  alarm: string | null;
  basis: Basis;
  curves: Chart[];
  breakdown: Breakdown | null;
  findings: Sheet[];
  answer: { method: string; cards: Card[] } | null;
  baseline: string | null;
  replay: ReplaySection | null;
  live: boolean;
  pictures: (Sheet & { svg: string })[];
  charts: Chart[];
  sheets: Sheet[];
}
interface Sheet {
  title: string;
  rows: string[][];
}
interface Basis {
  controllers: string[];
  assumptions: { label: string; value: string; generous: boolean }[];
  caveats: string[] | null;
  command: string;
  sheets: Sheet[];
}
interface Breakdown {
  of: string;
  classes: Sheet;
  vehicles: VehicleSpread[];
  signals: SignalChanges[];
  performance: string;
}
interface VehicleSpread {
  controller: string;
  summary: string;
  chart: Chart;
  table: Sheet;
}
interface SignalChanges {
  controller: string;
  summary: string;
  changes: number[];
  table: Sheet;
  worse: Sheet | null;
}
interface PerformanceData {
  queueSeconds: number;
  signals: string[];
  groups: string[][];
  runs: { controller: string; signals: { groups: MovementGroup[]; queuesM: number[] }[] }[];
}
interface MovementGroup {
  arrivalTenths: number[];
  arrivalsOnGreen: number;
  greens: number[];
  splitFailures: number;
}
interface Change {
  text: string;
  shown: boolean;
}
interface Bar {
  controller: string;
  mean: number;
  half: number | null;
  change: Change | null;
}
interface Card {
  title: string;
  unit: string;
  decimals: number;
  change: Change | null;
  bars: Bar[];
}
interface Member {
  controller: number;
  shade: number | null;
}
interface Curve {
  name: string;
  y: number[];
  half: number[];
  x?: number[] | null;
  family?: Member | null;
  /** The rest is for the curves that the page makes itself. */
  colour?: string;
  dash?: number[];
  width?: number;
  dots?: boolean;
}
interface Chart {
  title: string;
  xLabel: string;
  yLabel: string;
  x: number[];
  names: string[];
  curves: Curve[];
  /** Whether x is in seconds, shown as minutes and seconds. */
  clock?: boolean;
  top?: number;
}
interface ReplaySection {
  caption: string;
  map: string;
  replays: Shown[];
  startSecond: number;
  focus: number | null;
}
interface Shown {
  controller: string;
  listens: boolean;
  oneVehicleIn: number;
  decisionSeconds: number;
  whole: boolean;
  chunks: { from: number; to: number; layers: string[] }[];
}

interface Drawing {
  roads: { name: string; firstLane: number; lanes: number[][]; footways: number }[];
  links: number[][];
  signals: {
    name: string;
    centres: number[][];
    neighbours: number[];
    movements: { lane: number; head: number; shape: number[] }[];
  }[];
  corridors: Corridor[];
}
interface Corridor {
  roads: number[];
  startsM: number[];
  lengthM: number;
  stops: { signal: number; head: number; atM: number }[];
}

type Control = "AGENT" | "FIXED_PLAN" | "NOBODY";
interface LightsLayer {
  seconds: number[];
  driving: number[];
  standing: number[];
  changes: [number, string, Control][][];
  lost: number[];
  unheard: number[];
  cycles: number[][];
}
type PackedDecision = [
  number,
  number,
  number,
  number[],
  [number, number[], number[]][],
  number[],
  number[],
];
interface OtherLayer {
  tracks?: number[][][];
  decisions?: PackedDecision[];
}
type Layers = [LightsLayer, ...OtherLayer[]];

interface Settings {
  paused: boolean;
  speed: number;
  loss: number;
  cuts: { low: number; high: number }[];
  killed: number[];
}
interface News {
  layers: Layers | [];
  controls: Settings | null;
  ended: boolean;
  report: { file: string; html: string } | null;
}

/** Metres east and north. */
interface Point {
  x: number;
  y: number;
}
interface Vehicle extends Point {
  headingRad: number;
  lengthM: number;
  standing: boolean;
  road: number;
}

/** Its times are seconds from its own. */
interface Decision {
  second: number;
  rank: number;
  plan: { stage: number; at: number }[];
  approaches: { lane: number; greens: number[][]; known: { toldBy: number; due: number }[] }[];
  forecasts: { to: number; vehicles: number; first: number; last: number }[];
  /** What a user's controller has sent each neighbour since its agent started. */
  messages: { to: number; count: number; bytes: number }[];
}
interface Frame {
  second: number;
  driving: number;
  standing: number;
  lights: string[];
  control: Control[];
  /** The sender and the receiver of each link that lost a letter. */
  lost: number[][];
  unheard: Map<number, number>;
  /** The signals that keep a common cycle. */
  cycles: Map<number, { leader: number; seconds: number; offset: number; joined: number[] }>;
  vehicles: Map<number, Vehicle>;
  decisions: Map<number, Decision>;
}

interface Replay {
  shown: Shown;
  first: number;
  last: number;
  /** Rises whenever there are more frames to be had. */
  version: number;
  /** The frames between two seconds that are at hand. The others are fetched. */
  frames(from: number, to: number): Frame[];
}
