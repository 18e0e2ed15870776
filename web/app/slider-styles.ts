import { css } from "lit";

export const sliderStyles = css`
  :host {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3em 1.5em;
    padding: 0.7em 1.1em;
  }
  .field {
    display: flex;
    flex: 1 1 26em;
    min-width: 0;
    align-items: center;
    gap: 0.5em;
  }
  .field > span {
    font-weight: 600;
    white-space: nowrap;
  }
  netrel-probability {
    flex: 1 0 6em;
  }
  .scale {
    flex: 20 1 14em;
  }
  input[type="range"] {
    display: block;
    width: 100%;
    height: 1.7em;
    margin: 0;
    cursor: pointer;
  }
  .ticks {
    display: flex;
    justify-content: space-between;
    padding-inline: 8px;
    font-size: 0.8em;
  }
  .ticks span {
    display: flex;
    justify-content: center;
    width: 0;
    white-space: nowrap;
  }
  .own {
    flex-basis: 100%;
    font-size: 0.9em;
  }
  :host([compact]) {
    gap: 0.2em 0.8em;
    padding: 0.4em 0.9em;
  }
  :host([compact]) netrel-probability {
    flex-basis: 5em;
  }
  :host([crowded]) :is(select, .ticks, .own) {
    display: none;
  }
  :host([crowded]) .field {
    flex: 0 1 11em;
  }
  :host([crowded]) .scale {
    flex-basis: 6em;
  }
  .own button {
    min-height: 1.8em;
    margin-inline-start: 0.4em;
  }
`;
