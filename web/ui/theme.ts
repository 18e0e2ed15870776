import { css } from "lit";

/**
 * The colours and measures of the page, set on the app's host and inherited by all inside it.
 * A token holds a `light-dark()` pair, so code that needs one colour (a canvas, an export) reads the
 * computed `color` of an element and not the token's text. Text tokens reach 4.5:1 on both backgrounds.
 */
export const tokens = css`
  :host {
    color-scheme: light dark;
    --bg: light-dark(#f7f7f4, #12151b);
    --surface: light-dark(#ffffff, #1b2029);
    --text: light-dark(#1b2230, #e9ecf2);
    --muted: light-dark(#596273, #a0a9b8);
    --line: light-dark(#dcdee2, #323a48);
    --accent: light-dark(#1f56c9, #86b1ff);
    --danger: light-dark(#c0262d, #ff8b87);
    --warning: light-dark(#8f5600, #f0bb55);
    --good: light-dark(#14713f, #63d197);
    --series-1: light-dark(#1f66c9, #6ea8ff);
    --series-2: light-dark(#c75b00, #ffa94d);
    --series-3: light-dark(#0b8563, #4fd1a5);
    --series-4: light-dark(#a13fa8, #e094e6);
    --series-5: light-dark(#8a7300, #e3cf52);
    --series-6: light-dark(#00819e, #5fd0e8);
    --series-7: light-dark(#c2386b, #ff8fb5);
    --series-8: light-dark(#5d6778, #aab3c2);
    --radius: 8px;
  }
  :host([theme="light"]) {
    color-scheme: light;
  }
  :host([theme="dark"]) {
    color-scheme: dark;
  }
`;

/** Buttons, fields and tables, for the `styles` of every element that has any. */
export const controls = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  h2,
  h3 {
    margin: 0 0 0.5em;
    font-size: 1em;
    font-weight: 650;
  }
  p {
    margin: 0 0 0.75em;
  }
  a {
    color: var(--accent);
  }
  button,
  input,
  select,
  textarea {
    font: inherit;
    color: var(--text);
    accent-color: var(--accent);
  }
  button,
  select,
  textarea,
  input:not([type="checkbox"], [type="radio"], [type="range"]) {
    min-height: 2.2em;
    padding: 0.25em 0.6em;
    border: 1px solid color-mix(in srgb, var(--line), var(--muted) 30%);
    border-radius: var(--radius);
    background: var(--surface);
  }
  input,
  select {
    min-width: 0;
    max-width: 100%;
  }
  input[type="checkbox"],
  input[type="radio"] {
    width: 1.15em;
    height: 1.15em;
    margin: 0;
    vertical-align: middle;
  }
  input::placeholder {
    color: var(--muted);
    opacity: 1;
  }
  input[aria-invalid="true"] {
    border-color: var(--danger) !important;
    outline-color: var(--danger);
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.4em;
    padding-inline: 0.8em;
    font-weight: 500;
    cursor: pointer;
    touch-action: manipulation;
  }
  button.quiet {
    border-color: transparent;
    background: none;
  }
  button:hover:enabled {
    background: color-mix(in srgb, var(--surface), var(--text) 7%);
  }
  button[aria-pressed="true"],
  button[aria-pressed="true"]:hover:enabled {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--surface), var(--accent) 12%);
    color: var(--accent);
  }
  button.primary {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--surface);
  }
  button.primary:hover:enabled {
    background: color-mix(in srgb, var(--accent), var(--text) 18%);
  }
  button:disabled,
  input:disabled,
  select:disabled {
    opacity: 0.45;
    cursor: default;
  }
  button.square {
    flex: none;
    width: 2.2em;
    padding: 0;
  }
  .icon {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  progress {
    accent-color: var(--accent);
  }
  summary {
    cursor: pointer;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0.35em 0.5em;
    border-bottom: 1px solid var(--line);
    text-align: start;
  }
  thead th {
    color: var(--muted);
    font-size: 0.9em;
    font-weight: 600;
  }
  .muted {
    color: var(--muted);
  }
  .error {
    color: var(--danger);
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    *::before,
    *::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;
