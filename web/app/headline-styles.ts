import { css } from "lit";

export const headlineStyles = css`
  :host {
    display: block;
    position: relative;
    min-height: 13em;
    padding: 1.1em 1.3em 0.8em;
    container-type: inline-size;
    overflow-wrap: anywhere;
  }
  h2 {
    margin: 0;
    color: var(--muted);
    font-weight: 500;
  }
  p {
    margin: 0.2em 0 0;
  }
  .value {
    margin: 0.1em 0;
    font-size: min(2.9em, 11cqw);
    font-weight: 650;
    letter-spacing: -0.02em;
    line-height: 1.2;
  }
  .value.range {
    font-size: min(1.9em, 6.5cqw);
  }
  .value.none {
    color: var(--muted);
    font-size: 1.7em;
    line-height: 2;
  }
  sup {
    font-size: 0.58em;
    line-height: 0;
  }
  .plainly {
    font-size: 1.1em;
  }
  .outages {
    min-height: 1lh;
  }
  .out.note {
    padding-block: 0.2em;
  }
  .out button {
    margin: 0;
  }
  .verdict {
    display: flex;
    align-items: center;
    flex-wrap: wrap;
    gap: 0.2em 0.6em;
    margin-top: 0.6em;
  }
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 0.25em;
    padding: 0.1em 0.65em 0.1em 0.45em;
    border-radius: 1em;
    background: color-mix(in srgb, var(--surface), currentColor 9%);
    color: var(--good);
    font-weight: 600;
  }
  .badge.doubted {
    color: var(--warning);
  }
  .badge.early {
    padding-inline-start: 0.65em;
    color: var(--muted);
  }
  .small {
    font-size: 0.92em;
  }
  .note {
    margin-top: 0.6em;
    padding: 0.5em 0.7em;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--surface), var(--warning) 10%);
  }
  button {
    margin: 0.4em 0.4em 0 0;
  }
  button.watch {
    min-height: 1.9em;
    margin: 0 0 0 auto;
    padding: 0 0.5em;
    border-color: var(--accent);
    color: var(--accent);
    font-size: 0.92em;
  }
  .small button {
    min-height: 1.9em;
  }
  [aria-busy="true"]:not(:has(.pending)) {
    opacity: 0.35;
    transition: opacity 0.12s;
  }
  /* It takes no room of its own, so the tabs below stay put. Most answers come before it shows. */
  .progress {
    position: absolute;
    inset: auto 0 0;
    display: flex;
    align-items: center;
    gap: 0.7em;
    padding: 0 1.4em 0.4em;
    background: var(--surface);
    animation: wait 0.25s step-end !important;
  }
  [data-status="running"][aria-busy="false"] {
    padding-bottom: 1.6em;
  }
  .progress progress {
    flex: 1;
    min-width: 0;
  }
  .progress button {
    margin: 0;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
  :host([compact]) {
    min-height: 8.4em;
    padding: 0.4em 0.9em 0.2em;
  }
  :host([compact]) :is(h2, .plainly) {
    font-size: 0.93em;
    line-height: 1.3;
  }
  :host([compact]) .answer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 0.6em;
  }
  :host([compact]) .answer > * {
    flex-basis: 100%;
    margin-block: 0.1em;
  }
  :host([compact]) .verdict {
    display: contents;
  }
  :host([compact]) .answer :is(.value, .badge) {
    flex-basis: auto;
    order: -1;
  }
  :host([compact]) .change {
    flex-basis: 100%;
  }
  :host([compact]) .value:not(.range) {
    font-size: 1.6em;
    line-height: 1.3;
  }
  :host([compact]) .progress {
    padding: 0 0.9em 0.2em;
  }
  /* The Answer panel has these in full. */
  :host([compact]) .out ~ * netrel-why,
  :host([compact]) :is(.interval, .outages, .note p + p) {
    display: none;
  }
  :host([compact]) .note {
    display: flex;
    align-items: center;
    gap: 0.4em;
    padding: 0.2em 0.5em;
  }
  :host([compact]) .note p:first-child {
    display: -webkit-box;
    flex: 1;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  :host([compact]) button {
    flex: none;
    margin-top: 0;
  }
`;
