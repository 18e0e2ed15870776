import { css } from "lit";
import { controls } from "../../ui/theme";

/** For the content of every dialog. */
export const dialogStyles = [
  controls,
  css`
    :host {
      display: block;
      overflow-wrap: anywhere;
    }
    h3 {
      margin-top: 1.3em;
    }
    h3:first-child {
      margin-top: 0;
    }
    ul {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    .row {
      display: flex;
      align-items: center;
      gap: 0.5em;
    }
    .choice {
      display: block;
      width: 100%;
      padding: 0.45em 0.7em;
      font-weight: 400;
      text-align: start;
    }
    .choice strong {
      display: block;
      font-weight: 600;
    }
    .choice .muted {
      font-size: 0.92em;
    }
  `,
];
