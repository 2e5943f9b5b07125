/* exported appendSaving */
/* global append */
/* Saves a chart as a file. */

/** A PNG has this many pixels for each of the screen's, which is enough for print. */
const PNG_SCALE = 3;

/** @type {(address: string, name: string) => void} */
function download(address, name) {
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
}

/** @type {(parent: Element, holder: HTMLElement, label: string) => void} */
function appendSaving(parent, holder, label) {
  const name =
    label
      .trim()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .toLowerCase() || "chart";
  const svg = () => {
    const text = new XMLSerializer().serializeToString(
      /** @type {Node} */ (holder.querySelector("svg")),
    );
    return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  };
  const png = async () => {
    const image = Object.assign(new Image(), { src: svg() });
    await image.decode();
    const [width, height] = [image.width * PNG_SCALE, image.height * PNG_SCALE];
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    pen.drawImage(image, 0, 0, width, height);
    return canvas.toDataURL("image/png");
  };
  const bar = append(parent, "div", "", "saving");
  for (const [format, address] of Object.entries({ svg, png })) {
    const button = append(bar, "button", format.toUpperCase());
    button.setAttribute("aria-label", `Save ${label.trim()} as ${format.toUpperCase()}`);
    button.addEventListener("click", async () => download(await address(), `${name}.${format}`));
  }
}
