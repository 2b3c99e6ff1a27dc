import type { Input } from "@leveret/engine";

/** Makes "left", "right", "up" and "down" stand for WASD, the arrows, and a gamepad's pad and left stick. */
export function bindDirections(input: Input): void {
  input.bind("left", ["KeyA", "ArrowLeft", "GamepadLeft", "GamepadLeftStickLeft"]);
  input.bind("right", ["KeyD", "ArrowRight", "GamepadRight", "GamepadLeftStickRight"]);
  input.bind("up", ["KeyW", "ArrowUp", "GamepadUp", "GamepadLeftStickUp"]);
  input.bind("down", ["KeyS", "ArrowDown", "GamepadDown", "GamepadLeftStickDown"]);
}
