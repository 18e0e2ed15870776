/** Saves the blob as a file with this name. */
export function download(name: string, blob: Blob): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(blob);
  anchor.download = name;
  anchor.click();
  // The browser reads the URL after the click has returned.
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/** The SVG as a file. It must carry its own colours and fonts: no page style goes with it. */
export function svgToBlob(svg: SVGSVGElement): Blob {
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

/** Draws the SVG, which needs a `width` and a `height`, at twice its size: sharp enough for slides. */
export async function svgToPng(svg: SVGSVGElement): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svgToBlob(svg));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
