import { css, unsafeCSS } from "lit";
import { fontFamily } from "../canvas/surface";

export const appStyles = css`
  :host {
    all: initial;
    display: block;
    box-sizing: border-box;
    height: 100%;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    container: app / size;
    /* "all" leaves out the direction, and a slide show hides its slides with the other two. */
    direction: ltr;
    visibility: inherit;
    pointer-events: inherit;
  }
  :host([standalone]),
  :host(:fullscreen) {
    border: none;
    border-radius: 0;
  }
  .app {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    background: var(--surface);
    color: var(--text);
    /* The type grows with the room, and the drawing's marks with the type. */
    font: clamp(0.875em, min(1.05cqw, 2cqh), 2.2em) / 1.45 ${unsafeCSS(fontFamily)};
  }
  .app.dropping::after {
    content: "Drop the file to open it";
    position: absolute;
    inset: 0.6em;
    display: grid;
    place-items: center;
    border: 3px dashed var(--accent);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--surface) 88%, transparent);
    font-size: 1.6em;
    pointer-events: none;
  }

  .bar {
    display: flex;
    align-items: center;
    gap: 0.15em;
    padding: 0.45em 0.7em 0.45em 1em;
    border-bottom: 1px solid var(--line);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 0.4em;
    margin: 0 0.6em 0 0;
    font-size: 1.15em;
    font-weight: 700;
    letter-spacing: -0.02em;
  }
  .brand svg {
    width: 1.5em;
    height: 1.5em;
    fill: var(--accent);
    stroke: var(--accent);
  }
  .bar input.name {
    flex: 0 1 24em;
    width: 0;
    margin-inline-end: auto;
    text-overflow: ellipsis;
  }
  .bar input.name:not(:hover, :focus) {
    border-color: transparent;
  }
  .bar button {
    flex: none;
  }

  .message {
    display: flex;
    align-items: start;
    gap: 0.5em;
    padding: 0.3em 0.7em 0.3em 1.1em;
    border-bottom: 1px solid var(--line);
    background: color-mix(in srgb, var(--surface), var(--accent) 7%);
    color: var(--text);
  }
  .message.error {
    background: color-mix(in srgb, var(--surface), var(--danger) 10%);
  }
  .message > div {
    flex: 1;
    max-height: 22cqh;
    padding-block: 0.37em;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .message strong {
    font-weight: 600;
  }
  .message p {
    margin: 0;
    font-size: 0.93em;
  }

  dialog {
    width: min(38em, 100vw - 1em);
    max-width: none;
    max-height: calc(100dvh - 2em);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: calc(2 * var(--radius));
    background: var(--surface);
    box-shadow: 0 12px 48px rgb(0 0 0 / 0.25);
    color: inherit;
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog.narrow {
    width: min(30em, 100vw - 1em);
  }
  dialog.wide {
    width: min(66em, 100vw - 1em);
  }
  dialog::backdrop {
    background: rgb(10 14 22 / 0.5);
  }
  dialog .title {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.8em 0.8em 0.3em 1.3em;
  }
  dialog h2 {
    margin: 0;
    font-size: 1.25em;
  }
  dialog .content {
    padding: 0.4em 1.3em 1.3em;
    overflow-y: auto;
    outline-offset: -2px;
  }

  @container app (width < 720px) {
    .bar {
      gap: 0;
      padding-block: 0.2em;
      padding-inline: 0.6em 0.3em;
    }
    .brand {
      margin: 0;
    }
    .bar button.quiet {
      width: 2.5em;
      padding: 0;
    }
    .brand span,
    .bar .label {
      position: absolute;
      clip-path: inset(50%);
      inset-inline-start: 0;
    }
  }
  @container app (width < 400px) {
    .bar button.quiet {
      width: 2.2em;
    }
    .bar input.name {
      padding-inline: 0.3em;
    }
  }
`;
