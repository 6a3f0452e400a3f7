// What ChaosRuns.java adds to a page.

interface Data {
  chaos: Chaos | null;
}
interface Chaos {
  caveats: string[];
  checks: string[];
  verdicts: Sheet;
  limits: string;
  failures: ChaosFailure[];
  runs: ChaosRun[];
  omitted: number;
}
interface ChaosFailure {
  seed: string;
  reasons: string[];
  needs: string;
  replay: string;
}
interface ChaosRun {
  seed: string;
  equipment: string;
  seconds: number;
  faults: ChaosFault[];
  verdicts: ("passed" | "failed" | "skipped")[];
  delays: {
    fromSecond: number;
    untilSecond: number;
    seconds: number;
    twinSeconds: number;
    ownPlanSeconds: number;
  } | null;
}
interface ChaosFault {
  kind: string;
  place: string;
  fromSeconds: number;
  untilSeconds: number;
  text: string;
}
