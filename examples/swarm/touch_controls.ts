import { Color, type Input, TouchButton, TouchStick, type Vector2 } from "@leveret/engine";

const MOVES = ["left", "right", "up", "down"] as const;
const AIMS = ["aimLeft", "aimRight", "aimUp", "aimDown"] as const;

/** A stick for each thumb, and a button that pauses. They appear once the screen has been touched. */
export class TouchControls {
  readonly parts: readonly (TouchStick | TouchButton)[];

  constructor(readonly input: Input) {
    for (const action of AIMS) input.bind(action, []);
    this.parts = [
      new TouchStick(input, MOVES, { floating: true, color: Color.parse("#8fe3ff") }),
      new TouchStick(input, AIMS, { floating: true, corner: "bottomRight", color: Color.parse("#ffb070") }),
      new TouchButton(input, "Escape", { icon: "pause", corner: "topRight", inset: { x: 52, y: 92 }, radius: 28 }),
    ];
  }

  get aim(): Vector2 {
    return this.input.vector(...AIMS);
  }

  get isHeld(): boolean {
    return this.parts.some((part) => part.isHeld);
  }
}
