import { expect, type Locator } from "@playwright/test";
import type { Panels } from "./panels-page";
import { test } from "./warm";

/** Made-up towns: a ring with a chord, and Farholm on a spur. There are coordinates, and no probabilities. */
const towns: [name: string, lat: number, lon: number][] = [
  ["Midford", 50.1, 9.0],
  ["Northam", 52.4, 9.4],
  ["Eastby", 51.6, 12.6],
  ["Southwick", 48.3, 11.2],
  ["Westley", 50.6, 6.2],
  ["Farholm", 53.6, 12.9],
];
const routes = ["0 1", "1 2", "2 3", "3 0", "0 4", "4 1", "2 5"];
const gml = `graph [
${towns.map(([name, lat, lon], id) => `node [ id ${id} label "${name}" Latitude ${lat} Longitude ${lon} ]`).join("\n")}
${routes.map((route) => `edge [ source ${route.replace(" ", " target ")} ]`).join("\n")}
]`;

const lines = (app: Panels, title: string): Locator => app.current(`section[aria-label="${title}"] li .entry`);

/** Where the first ghost's button is. It stands a little to the side of the straight line between its ends. */
function ghostButton(app: Panels) {
  return app.page.locator("netrel-editor").evaluate((editor) => {
    const { projection, store } = editor;
    const [{ from, to, label }] = store.overlay.ghosts;
    const [a, b] = [from, to].map((id) => projection.locate({ part: "nodes", id }));
    const side = (1.2 * projection.frame.em) / Math.hypot(b.x - a.x, b.y - a.y);
    const { left, top } = editor.getBoundingClientRect();
    return { x: left + (a.x + b.x) / 2 - (b.y - a.y) * side, y: top + (a.y + b.y) / 2 + (b.x - a.x) * side, label };
  });
}

test("a map with no probabilities becomes a report, with a link added that gains what it promised", async ({ app }) => {
  await app.openFile("towns.gml", gml);
  await app.button(/^Use the lengths/).click();
  const slider = app.page.locator("netrel-slider");
  await expect(slider).toContainText("Both are assumptions");
  await app.expectAnswer(/99\.9\d+%.*Down \d+ minutes a year/s);
  await app.page.getByRole("spinbutton", { name: /^Cuts/ }).fill("3");
  await app.press("Enter");
  await expect(slider).toContainText("The repair time is an assumption");
  await app.expectAnswer("Downtime up 50%");
  // Farholm's spur is 223 km, so it is cut 0.67 times a year, and the ring adds a little.
  await expect(app.headline).toContainText("An outage once in 1.5 years, lasting 12 hours");

  await app.tab("Sites");
  await expect(lines(app, "Worst sites").first()).toHaveText(/Farholm\s+99.90\d%\s+48\d.min\/yr/);
  expect(await app.page.locator("netrel-editor").evaluate(({ store }) => store.overlay.grades.ofNode.get(5))).toBe(0);
  await app.expectAccessible();

  await app.tab("Improve");
  await expect(lines(app, "Links to add").first()).toContainText("Farholm");
  await expect(app.caption).toContainText("Click one to add it");
  await app.expectAccessible();
  const before = await app.settled();
  const [best] = await app.csv("Links to add");
  const { x, y, label } = await ghostButton(app);
  await app.page.mouse.click(x, y);
  await app.expectAnswer(/Downtime down/);
  const after = await app.settled();
  expect(await app.links()).toHaveLength(routes.length + 1);
  expect(Number(after?.unreliability) / Number(best?.unreliability)).toBeCloseTo(1, 9);
  const gained = 100 * (1 - Number(after?.unreliability) / Number(before?.unreliability));
  expect(label).toBe(`−${gained.toPrecision(3)}%`);

  await app.tab("Report");
  await expect(app.panel).toContainText("The report is ready");
  const { name, content } = await app.download(app.button("Save the report"));
  expect(name).toBe("towns-report.html");
  for (const text of [
    `Availability ${after?.words.availability}`,
    "6 nodes and 8 links",
    "cut 3 times",
    "Worst sites",
  ]) {
    expect(content.toString()).toContain(text);
  }

  await app.openFile("pair.csv", "from,to,q\na,b,0.001\n");
  await app.button(/^Make all nodes terminals/).click();
  await app.expectAnswer(/99\.9%.*Down 526 minutes a year/s);
});

test("a part is taken out of service, and the network is not edited", async ({ bridge: app }) => {
  const network = await app.network();
  await app.tab("What if");
  await expect(lines(app, "Riskiest to take out").first()).toHaveText(/Node B\s+▲.8.8-fold\s+0.19/);
  await app.click({ link: "3" });
  await app.expectAnswer("0.0361");
  await expect(app.headline).toContainText("With B–C out of service");
  await app.button("Take out link A–B").click();
  await app.expectAnswer("0.19");
  await app.expectAccessible();
  await app.tab("Weak points");
  await expect(app.panel.getByRole("region", { name: "Single points of failure" })).toContainText("A–C");
  expect(await app.network()).toEqual(network);
  await app.button("Put back").click();
  await app.expectAnswer("0.02152");

  await app.click("B");
  await app.inspector.getByRole("checkbox", { name: "Down" }).check();
  await app.expectAnswer("0.19");
  await app.openExample("Dodecahedron");
  await expect(app.headline).not.toContainText("out of service");
});

test("a cell of the matrix of pairs sets the terminals", async ({ bridge: app }) => {
  await app.tab("Pairs");
  await expect(lines(app, "Worst pairs").first()).toHaveText(/A – D\s+1.6.nines\s+0.0215/);
  // The rows are A and D, the worst, then B and C.
  const matrix = app.panel.getByRole("application");
  const { width = 0, height = 0 } = (await matrix.boundingBox()) ?? {};
  await matrix.click({ position: { x: 0.9 * width, y: 0.65 * height } });
  await app.expectAnswer("0.00361");
  expect((await app.network()).terminals).toEqual(["B", "C"]);
  await app.press("ArrowUp");
  await expect(app.panel.locator(".readout")).toContainText("C – D");
  await app.press("Enter");
  await expect.poll(async () => (await app.network()).terminals).toEqual(["C", "D"]);
  await app.expectAccessible();
});

test("a table of candidates and a budget give a plan, which is added in one step", async ({ bridge: app }) => {
  await app.tab("Improve");
  const chooser = app.page.waitForEvent("filechooser");
  await app.button("Open a table…").click();
  const buffer = Buffer.from("from,to,q,cost\nA,D,0.5,2\nA,D,0.1,3\nA,B,0.1,9\nC,D,0.1,9\n");
  await (await chooser).setFiles({ name: "new.csv", mimeType: "text/csv", buffer });
  await expect(lines(app, "Links to add")).toHaveText([/1\. A–D.*−90%/s, /2\. A–D.*−50%/s, /3= A–B/, /3= C–D/]);
  await app.type("Budget", "5");
  await expect(app.current('section[aria-label="Plan"]')).toContainText(/The best set.*−95%/s);
  await app.button("Add 2 links").click();
  await app.expectAnswer("0.001076");
  await expect(app.panel).toContainText("2 candidates from new.csv");
  await app.button("Undo").click();
  await app.expectAnswer("0.02152");
});
