import { isFlow } from "../../document/amounts";
import type { Drawing } from "../../document/edits";
import { breakTool } from "./break";
import { demandTool } from "./demand";
import { drawTool } from "./draw";
import { eraseTool } from "./erase";
import { selectTool } from "./select";
import { terminalTool } from "./terminal";
import type { Tool } from "./tool";

export const tools = [selectTool, drawTool, terminalTool, eraseTool, breakTool] as const;

/** The tool that serves in the place of this one under the drawing's criterion. */
export function toolFor(drawing: Drawing, tool: Tool): Tool {
  if (tool !== terminalTool && tool !== demandTool) return tool;
  return isFlow(drawing) ? demandTool : terminalTool;
}
