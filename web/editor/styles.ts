import { css } from "lit";

export const editorStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    position: relative;
    container-type: inline-size;
  }
  .stage {
    position: relative;
    flex: 1;
    min-height: 9em;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    touch-action: pan-x pan-y;
    user-select: none;
    -webkit-user-select: none;
  }
  :host([standalone]) canvas {
    touch-action: none;
  }
  canvas:focus-visible {
    outline: none;
  }
  canvas.keyboard:focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .top,
  .bottom {
    position: absolute;
    inset-inline: 0.7em;
    display: flex;
    flex-wrap: wrap;
    gap: 0.5em;
    justify-content: space-between;
    pointer-events: none;
  }
  .top {
    top: 0.7em;
  }
  .bottom {
    bottom: 0.7em;
    justify-content: center;
  }
  .bottom.raised {
    inset-block: 4em auto;
  }
  .card {
    display: flex;
    align-items: center;
    gap: 2px;
    max-width: 100%;
    padding: 3px;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) + 3px);
    background: var(--surface);
    box-shadow: 0 1px 4px rgb(0 0 0 / 0.06);
    pointer-events: auto;
  }
  .find {
    display: flex;
    flex-basis: 100%;
  }
  .view {
    margin-inline-start: auto;
  }
  .tools button[aria-pressed="true"] {
    border-color: transparent;
    box-shadow: inset 0 -2px var(--accent);
  }
  hr {
    align-self: stretch;
    margin: 0.3em;
    border: none;
    border-inline-start: 1px solid var(--line);
  }
  .hint {
    margin: 0;
    padding: 0.1em 0.6em;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--bg) 90%, transparent);
    font-size: 0.93em;
    text-align: center;
    text-wrap: balance;
  }
  .named {
    color: var(--text);
    white-space: nowrap;
  }
  .named .icon {
    margin-inline-end: 0.15em;
    vertical-align: -0.28em;
  }
  .empty {
    position: absolute;
    inset: 45% 1em auto;
    font-size: 1.3em;
    text-align: center;
    pointer-events: none;
  }
  .caption {
    gap: 0.5em;
    padding-inline-start: 0.8em;
  }
  .caption > div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.1em 1em;
    padding-block: 0.2em;
    overflow-wrap: anywhere;
  }
  .caption.failing [role="status"] {
    color: var(--danger);
    font-weight: 600;
  }
  /* What changes many times a second keeps one size. */
  .caption.fleeting {
    justify-content: space-between;
    width: 27em;
    font-variant-numeric: tabular-nums;
  }
  .caption.fleeting .key {
    display: none;
  }
  .caption button {
    flex: none;
  }
  .key {
    display: inline-flex;
    align-items: center;
    gap: 0.3em;
    color: var(--muted);
    font-size: 0.9em;
  }
  .inspector,
  .inspector .buttons {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 0.4em 0.7em;
  }
  .inspector {
    padding: 0.5em 0.6em 0.6em 0.9em;
  }
  .inspector .buttons {
    gap: 0.3em;
  }
  .inspector :is(strong, .check) {
    display: flex;
    align-items: center;
    gap: 0.4em;
    min-height: 2.2em;
    overflow-wrap: anywhere;
  }
  .inspector :is(label:not(.check), .field) {
    display: grid;
    width: 9.5em;
  }
  .inspector :is(label, .field) > span {
    color: var(--muted);
    font-size: 0.85em;
  }
  .inspector select {
    max-width: 8em;
  }
  .inspector .error {
    flex-basis: 100%;
    margin: 0;
  }
  /* The tools' names matter more than buttons for what the wheel does. */
  @container (47em <= width < 56em) {
    .view .zoom {
      display: none;
    }
  }
  @container (width < 47em) {
    .tools button {
      padding-inline: 0.5em;
    }
    .tools button:not([aria-pressed="true"]) .label {
      display: none;
    }
  }
  /* Here a card would cover what it describes, so it goes below the canvas. */
  @container (width < 40em) {
    .bottom {
      position: static;
      align-items: center;
      min-height: 3em;
      padding: 0 0.4em 0.3em;
    }
    .caption {
      flex: 1 1 100%;
      justify-content: space-between;
      line-height: 1.25;
    }
  }
  :host([crowded]) .top {
    top: 0.4em;
    align-items: start;
  }
  :host([crowded]) .tools {
    display: grid;
    grid-template-columns: repeat(2, 2.2em);
  }
  :host([crowded]) .view {
    flex-direction: column;
  }
  :host([crowded]) :is(.tools .label, hr, hr + * + *, .zoom, .hint) {
    display: none;
  }
  :host([crowded]) .bottom {
    min-height: 0;
  }
  @container (width < 32em) {
    .top,
    .bottom {
      inset-inline: 0.4em;
      gap: 0.3em;
    }
    .top {
      flex-wrap: nowrap;
      align-items: start;
    }
    .top .card {
      gap: 0;
    }
    .view {
      flex-direction: column;
    }
    .tools button:not(.square) {
      padding-inline: 0.4em;
    }
    .view .zoom {
      display: none;
    }
    hr {
      margin-inline: 0;
    }
    .hint,
    .caption,
    .inspector {
      font-size: 0.88em;
    }
    .inspector {
      display: grid;
      flex: 1;
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
      gap: 0.1em 0.5em;
      padding: 0.4em 0.5em 0.5em;
    }
    .inspector .buttons {
      grid-area: 1 / 2 / 2 / 4;
      justify-content: end;
    }
    .inspector :is(label:not(.check), .field) {
      width: auto;
    }
    .inspector .check {
      order: 1;
    }
    .inspector .error {
      order: 2;
      grid-column: 1 / 4;
    }
  }
  @container (width < 25.5em) {
    .tools button .label {
      display: none;
    }
  }
`;
