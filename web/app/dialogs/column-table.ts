/** The first rows of a table, with a menu of roles over each column. */

import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { count } from "../../document/names";
import { type Assignment, roleName, splitRole, type Table, unitsOf } from "./roles";

const mostColumns = 100;

export const columnTableStyles = css`
  .rows {
    overflow-x: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .rows table {
    width: auto;
    min-width: 100%;
  }
  .rows :is(th, td) {
    max-width: 13em;
    padding: 0.2em 0.5em;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
    white-space: nowrap;
    vertical-align: top;
  }
  .rows th {
    padding-block: 0.5em;
    color: var(--text);
    font-weight: 600;
  }
  .rows th :is(select, input) {
    display: block;
    width: 100%;
    min-width: 8.2em;
    max-width: 11.5em;
    margin-block: 0.25em;
    font-weight: 400;
  }
  .rows .used {
    background: color-mix(in srgb, var(--accent) 7%, transparent);
  }
  .rows td:not(.used) {
    color: var(--muted);
  }
`;

type Assign = (assignment: Assignment) => void;

function chosenValue(event: Event): string {
  return (event.target as HTMLSelectElement | HTMLInputElement).value;
}

function roleMenu(roles: readonly string[], current: Assignment, assign: Assign): TemplateResult {
  const option = (role: string) =>
    html`<option value=${role} .selected=${live(role === current.role)}>${roleName(role)}</option>`;
  const of = (owner: string) => roles.filter((role) => role !== "ignore" && splitRole(role).owner === owner);
  const owners = new Set(roles.map((role) => splitRole(role).owner).filter(Boolean));
  return html`<select aria-label="Role of ${current.column}"
    @change=${(event: Event) => assign({ ...current, role: chosenValue(event), unit: "" })}>
    ${option("ignore")}${of("").map(option)}
    ${[...owners].map((owner) => html`<optgroup label=${owner}>${of(owner).map(option)}</optgroup>`)}
  </select>`;
}

function unitField(current: Assignment, assign: Assign): TemplateResult | typeof nothing {
  const change = (event: Event) => assign({ ...current, unit: chosenValue(event).replaceAll("=", "") });
  if (current.role === "in-service")
    return html`<input aria-label="Values of ${current.column} that mean in service" placeholder="values, if unusual"
      .value=${current.unit} @change=${change}>`;
  const units = unitsOf(current.role);
  if (!units) return nothing;
  return html`<select aria-label="Unit of ${current.column}" @change=${change}>
    ${Object.entries({ "": "Unit: automatic", ...units }).map(
      ([unit, name]) => html`<option value=${unit} .selected=${live(unit === current.unit)}>${name}</option>`,
    )}
  </select>`;
}

/** `given` is what the user chose, which Go may not have read yet. */
export function columnTable(table: Table, given: readonly Assignment[], assign: Assign): TemplateResult {
  const columns = table.columns.slice(0, mostColumns).map(
    ({ name, role }): Assignment =>
      given.find(({ part, column }) => part === table.of && column === name) ?? {
        part: table.of,
        column: name,
        role: role || "ignore",
        unit: "",
      },
  );
  const tone = ({ role }: Assignment) => (role === "ignore" ? "" : "used");
  const title = `${table.of[0]?.toUpperCase()}${table.of.slice(1)}${table.sheet ? `, in the sheet ${table.sheet}` : ""}`;
  const rows = table.rows.slice(0, table.of === "links" ? 5 : 3);
  return html`<h3>${title} <span class="muted">· ${count(table.row_count, "row")}</span></h3>
    <div class="rows"><table aria-label=${title}>
      <thead><tr>${columns.map(
        (column) =>
          html`<th scope="col" class=${tone(column)} title=${column.column}>
            ${column.column}${roleMenu(table.roles, column, assign)}${unitField(column, assign)}
          </th>`,
      )}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${columns.map((column, i) => html`<td class=${tone(column)}>${row[i]?.slice(0, 60)}</td>`)}</tr>`)}</tbody>
    </table></div>`;
}
