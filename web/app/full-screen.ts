import { ownAddress, withSetup } from "../share/address";
import { setupOf } from "../share/setup";
import { pack } from "../share/state";
import type { Store } from "../store/store";

/** Fills the screen or leaves it. An iPhone cannot, nor a frame without `allowfullscreen`: those get a tab of their own. */
export async function toggleFullScreen(app: HTMLElement, store: Store): Promise<void> {
  try {
    if (document.fullscreenEnabled)
      return await (app.matches(":fullscreen") ? document.exitFullscreen() : app.requestFullscreen());
    const { exercise } = store;
    const { network = "", ...setup } = setupOf(store, exercise?.original);
    const view = { ...(store.readOnly && { readonly: "" }), ...(store.panels && { panels: store.panels.join(" ") }) };
    const link = withSetup(new URL(ownAddress()), {
      ...setup,
      ...view,
      ...(exercise && { exercise: JSON.stringify(exercise.terms) }),
      state: await pack(network, store.options),
    });
    if (!open(link)) throw new Error("this page allows neither full screen nor a new tab");
  } catch (error) {
    store.report("netrel could not fill the screen.", error);
  }
}
