/** A small piece of work whose cost should not depend on how large the scene around it is. */
export interface GrowthCase {
  /** What is timed, as the table names it. */
  readonly work: string;
  /** What the sizes count, such as "solids". */
  readonly unit: string;
  /** The size of the smaller scene. The larger is ten times that. */
  readonly size: number;
  prepare(size: number): Promise<Scene> | Scene;
}

/** A scene that is ready to be timed. */
export interface Scene {
  /** Does the work once. If it takes under a tenth of a millisecond, let this repeat it a fixed number of times. */
  run(): void | Promise<void>;
  /** Called after each `run`, and not timed: to wait for the GPU, for one. */
  rest?(): void | Promise<void>;
  destroy?(): void;
}
