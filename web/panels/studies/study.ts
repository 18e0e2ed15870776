import { css, html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Options } from "../../engine/protocol";
import { suits } from "../../store/options";
import { checkbox } from "../../ui/fields";
import { Panel, panelStyles } from "../panel";

/** The methods to set side by side, and the budget of each: samples, or else seconds. */
export interface StudySettings {
  readonly methods: readonly string[];
  readonly samples?: number;
  readonly seconds?: number;
}

export const studyStyles = [
  panelStyles,
  css`
    details {
      margin-bottom: 0.6em;
    }
    .methods {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(8.5em, 1fr));
      margin-top: 0.3em;
    }
    progress {
      width: 5em;
    }
  `,
];

/** A panel that runs several methods on the network. */
export abstract class StudyPanel<Settings extends StudySettings> extends Panel {
  abstract settings: Settings;
  /** Hides the controls, as in a lesson. */
  @property({ type: Boolean }) fixed = false;

  protected change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  /** The chosen methods that can take this network. */
  protected get chosenMethods(): string[] {
    return this.settings.methods.filter((name) => {
      const method = this.method(name);
      return method !== undefined && suits(method, this.store.network);
    });
  }

  /** The user's options for the methods, without the answer's own method and stop rule. */
  protected get sharedOptions(): Options {
    const {
      method: _method,
      samples: _samples,
      seconds: _seconds,
      precision: _precision,
      ...shared
    } = this.store.options;
    return shared;
  }

  protected renderMethods(): TemplateResult | typeof nothing {
    if (this.fixed) return nothing;
    const { chosenMethods } = this;
    const offered = this.methods.filter((method) => method.sampler && suits(method, this.store.network));
    const toggle = (name: string, on: boolean) => {
      const others = this.settings.methods.filter((other) => other !== name);
      this.settings = { ...this.settings, methods: on ? [...others, name] : others };
    };
    return html`<details>
      <summary>Methods: ${chosenMethods.join(", ") || "none"}</summary>
      <div class="methods">
        ${offered.map(
          ({ name, summary }) =>
            html`<div title=${summary}>${checkbox(name, chosenMethods.includes(name), (on) => toggle(name, on))}</div>`,
        )}
      </div>
    </details>`;
  }
}
