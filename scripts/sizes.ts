import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** Every file that a browser may ask for before the first answer. */
const FIRST_ANSWER = [
  ...["index.html", "index.css", "install.js", "manifest.webmanifest", "icon.svg", "icon-192.png"],
  ...["netrel.js", "netrel.wasm"],
];
const FIRST_ANSWER_BUDGET = 3_500_000;
const OFFLINE_BUDGET = 5_500_000;

function line(name: string, bytes: number, note = ""): void {
  console.log(`${bytes.toLocaleString("en").padStart(10)}  ${name}${note}`);
}

function within(name: string, bytes: number, budget: number): boolean {
  line(name, bytes, `, ${bytes <= budget ? "within" : "OVER"} the budget of ${budget.toLocaleString("en")}`);
  return bytes <= budget;
}

/** Prints sizes in bytes, gzipped at the default level, and says whether they are within the budgets. */
export function reportSizes(): boolean {
  let total = 0;
  for (const name of FIRST_ANSWER) {
    const { length } = gzipSync(readFileSync(`dist/${name}`));
    if (name.startsWith("netrel.")) line(name, length, ", gzipped");
    total += length;
  }
  return [
    within("up to the first answer, gzipped", total, FIRST_ANSWER_BUDGET),
    within("netrel-offline.html", readFileSync("dist/netrel-offline.html").length, OFFLINE_BUDGET),
  ].every(Boolean);
}
