/** The caller has checked that these fit each other. */
export interface Triangles {
  readonly positions: ArrayLike<number>;
  /** From 0 to 1 across the patch. */
  readonly uvs: ArrayLike<number> | undefined;
  /** Packed. */
  readonly colors: ArrayLike<number> | undefined;
  readonly indices: ArrayLike<number>;
  /** Whether the patch repeats where the uvs go beyond it. It is not a turned one then. */
  readonly repeat: boolean;
}
