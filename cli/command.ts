/** An option of the command line. */
export interface Option {
  /** What stands for its value in the usage, such as "FOLDER". An option without one is a switch. */
  readonly value?: string;
  readonly help: string;
}

/** What followed a command's name. */
export interface Arguments {
  /** The one argument that is not an option. */
  readonly target: string | undefined;
  /** The last value of an option. */
  value(option: string): string | undefined;
  /** Every value of an option that may be repeated. */
  values(option: string): string[];
  has(option: string): boolean;
}

/** A row of the table in mod.ts. */
export interface Command {
  /** What stands for its argument in the usage, such as "[MODULE]". A command without one takes none. */
  readonly target?: string;
  readonly help: string;
  /** By name, without the dashes. */
  readonly options: Readonly<Record<string, Option>>;
  /** The message of an error is all that the user sees of it. */
  run(args: Arguments): Promise<void>;
}
