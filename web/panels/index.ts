import type { StoreElement } from "../ui/store-element";
import { AnswerPanel } from "./answer";
import { ImprovePanel } from "./engineering/improve";
import { PairsPanel } from "./engineering/pairs";
import { ReportPanel } from "./engineering/report";
import { SitesPanel } from "./engineering/sites";
import { WhatIfPanel } from "./engineering/what-if";
import { LessonsPanel } from "./lessons/lessons";
import { MethodPanel } from "./method/method";
import { SamplesPanel } from "./samples/samples";
import { ComparePanel } from "./studies/compare";
import { CurvePanel } from "./studies/curve";
import { TablePanel } from "./table/table";
import { TrialsPanel } from "./trials/trials";
import { WeakPanel } from "./weak";

export interface PanelEntry {
  /** As the attributes `panel` and `panels` take it. */
  readonly name: string;
  readonly title: string;
  /** What it is for, in a few words. */
  readonly summary: string;
  readonly element: new () => StoreElement;
}

/** The panels that answer one question. */
export interface PanelGroup {
  readonly title: string;
  readonly question: string;
  readonly panels: readonly PanelEntry[];
}

const panel = (name: string, title: string, summary: string, element: PanelEntry["element"]): PanelEntry => ({
  name,
  title,
  summary,
  element,
});

export const panelGroups: readonly PanelGroup[] = [
  {
    title: "Results",
    question: "How reliable is it?",
    panels: [
      panel("answer", "Answer", "What the number means, and why to believe it", AnswerPanel),
      panel("sites", "Sites", "Who is worst off", SitesPanel),
      panel("pairs", "Pairs", "Every two nodes, as a matrix", PairsPanel),
      panel("table", "Table", "Links, nodes and groups, to read or edit", TablePanel),
      panel("report", "Report", "One page to print or pass on", ReportPanel),
    ],
  },
  {
    title: "Risks",
    question: "How does it fail, and what would help?",
    panels: [
      panel("weak", "Weak points", "What matters most, and the likeliest cuts", WeakPanel),
      panel("samples", "Samples", "See how it fails, step by step", SamplesPanel),
      panel("what-if", "What if", "Take parts out of service, as for maintenance", WhatIfPanel),
      panel("improve", "Improve", "Which links to add", ImprovePanel),
    ],
  },
  {
    title: "Methods",
    question: "How is it computed?",
    panels: [
      panel("method", "Method", "Choose the method and its settings, and watch it converge", MethodPanel),
      panel("compare", "Compare", "Race the methods on this network", ComparePanel),
      panel("curve", "Curve", "The answer as links get better or worse", CurvePanel),
    ],
  },
  {
    title: "Learn",
    question: "Why are rare failures hard to estimate?",
    panels: [
      panel("trials", "Trials", "Watch random trials close on the answer, and miss a rare failure", TrialsPanel),
      panel("lessons", "Lessons", "From links in series to rare events", LessonsPanel),
    ],
  },
];
