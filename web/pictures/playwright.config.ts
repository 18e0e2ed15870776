import bench from "../bench/playwright.config";

/** Not checks: `./build.sh pictures` takes the pictures of docs/images from the real page. */
export default { ...bench, testDir: ".", use: { ...bench.use, viewport: { width: 1280, height: 770 } } };
