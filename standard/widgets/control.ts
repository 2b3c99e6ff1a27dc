import { UiElement } from "./element.ts";
import { ROLE, type Role } from "./internal.ts";

/** A widget that takes the pointer and the focus. */
export abstract class UiControl extends UiElement {
  /** @ignore Internal. */
  override get [ROLE](): Role {
    return "control";
  }
}
