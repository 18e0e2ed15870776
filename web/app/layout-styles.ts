import { css } from "lit";

/** Where the drawing, the answer and the panels lie. All three are in view together, at any size. */
export const layoutStyles = css`
  .body {
    display: grid;
    flex: 1;
    grid-template:
      "editor divider headline" fit-content(55%)
      "editor divider panels" minmax(0, 1fr)
      "slider divider panels" auto
      / minmax(17em, var(--drawing, 63fr)) 1px minmax(18em, var(--panels, 37fr));
    min-height: 0;
  }
  .body.medium {
    --drawing: 52fr;
    --panels: 48fr;
  }
  .body.column {
    --drawing: 48fr;
    --panels: 52fr;
    grid-template:
      "editor" minmax(0, 1fr)
      "slider" auto
      "headline" fit-content(40%)
      "divider" 0
      "panels" auto
      / minmax(0, 1fr);
  }
  .body.column.open {
    grid-template-rows: minmax(min-content, var(--drawing)) auto fit-content(37%) 1px minmax(9em, var(--panels));
  }
  .body.column.open netrel-exercise {
    flex: 0 1 auto;
  }
  .body.column.open:has(netrel-exercise) {
    --drawing: 25fr;
    --panels: 75fr;
  }
  .body.column.open netrel-exercise ~ [role="tabpanel"] {
    min-height: 6em;
  }
  netrel-editor {
    grid-area: editor;
    background: var(--bg);
  }
  netrel-slider {
    grid-area: slider;
    border-top: 1px solid var(--line);
  }
  .headline {
    grid-area: headline;
    border-bottom: 1px solid var(--line);
  }
  .panels {
    grid-area: panels;
    position: relative;
    display: flex;
    flex-direction: column;
    min-height: 0;
    outline: none;
  }

  netrel-exercise {
    flex: none;
    max-height: 45cqh;
  }

  .divider {
    grid-area: divider;
    position: relative;
    z-index: 2;
    background: var(--line);
    cursor: col-resize;
    touch-action: none;
  }
  .divider::before,
  .divider::after {
    content: "";
    position: absolute;
    inset: 0 -5px;
  }
  .divider::after {
    inset: calc(50% - 1.2em) -2px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--line), var(--muted) 45%);
  }
  .divider:is(:hover, :focus-visible) {
    outline: none;
    background: var(--accent);
  }
  .column .divider {
    cursor: row-resize;
  }
  .column .divider::before {
    inset: -8px 0 -5px;
  }
  .column .divider::after {
    inset: -2px calc(50% - 1.2em);
  }
  .column:not(.open) .divider {
    display: none;
  }

  .scrolls {
    min-height: 0;
    overflow-y: auto;
    outline-offset: -2px;
    scrollbar-width: thin;
  }
  /* On someone else's page, wheel and finger scroll that page until the visitor has gone into a part. */
  .guest :is(.headline:not(:focus-within), .panels:not(:focus-within) .scrolls) {
    overflow-y: hidden;
  }
  [role="tabpanel"] {
    flex: 1;
    padding: 0.7em 1.3em 1em;
    container-type: inline-size;
    scrollbar-gutter: stable;
  }
  .body:not(.wide) [role="tabpanel"] {
    padding: 0.4em 0.5em 0.8em 0.9em;
  }
  .more {
    position: absolute;
    inset: auto 0.8em 0.4em auto;
    min-height: 1.9em;
    border-radius: 1em;
    box-shadow: 0 1px 6px rgb(0 0 0 / 0.2);
    font-size: 0.9em;
  }
  .panels:focus-within .more:not(:focus),
  .app:not(.guest) .more {
    display: none;
  }

  [role="tablist"] {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3em;
  }
  button[role="tab"] {
    min-height: 2em;
    border-radius: 1em;
    white-space: nowrap;
  }
  button[role="tab"][aria-selected="true"] {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--surface), var(--accent) 12%);
    color: var(--accent);
  }
  .list {
    display: grid;
    gap: 1em;
    align-content: start;
    padding: 1em 1.3em;
  }
  .list h2 {
    margin-bottom: 0.35em;
    font-weight: 600;
  }
  .groups {
    display: flex;
    align-items: center;
    padding-inline: 0.6em 0.3em;
    font-size: 0.94em;
    border-bottom: 1px solid var(--line);
  }
  .groups button:not(.square) {
    flex: auto;
    padding: 0.5em 0.35em;
    border: none;
    border-radius: 0;
    color: var(--muted);
    font-weight: 600;
    outline-offset: -2px;
  }
  .groups button:not(.square)[aria-current="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--accent);
  }
  .panels > [role="tablist"] {
    padding: 0.45em 1.3em 0.3em;
    font-size: 0.94em;
  }
  .body:not(.wide) :is(.panels > [role="tablist"], .list) {
    gap: 0.3em;
    padding-inline: 0.9em;
  }
  .body:not(.wide) button[role="tab"] {
    padding-inline: 0.55em;
  }
  @container app (width < 360px) {
    .body.column .panels > [role="tablist"] {
      gap: 0.2em;
      padding-inline: 0.5em;
    }
  }
  .body.medium .list {
    row-gap: 0.7em;
    padding-block: 0.7em;
  }
  /* With no panel open, the questions show where there is room for them, and else only their groups. */
  .body:not(.open, .column) .groups,
  .column .list {
    display: none;
  }
  .column .headline {
    border-block: 1px solid var(--line);
  }
  .column.open .headline {
    border-bottom: none;
  }
`;
