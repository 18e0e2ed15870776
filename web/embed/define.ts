/** Defines `<netrel-app>`: the app, or in a browser that could not run it, a line that says so. */

/** The bundler's: it runs a module at once, where `import()` would define the element a turn late. */
declare function require(path: string): unknown;

// These two came last of all that the page uses.
if (CSS.supports("color", "light-dark(red, red)") && "showPopover" in HTMLElement.prototype) require("./element");
else {
  class TooOld extends HTMLElement {
    connectedCallback(): void {
      this.textContent =
        "This browser is too old for netrel, which needs Chrome or Edge 123, Firefox 125 or Safari 17.5.";
    }
  }
  customElements.define("netrel-app", TooOld);
}

export {};
