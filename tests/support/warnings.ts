/** What the console is warned of while a function runs. */
export async function warningsOf(action: () => unknown) {
  const { warn } = console;
  const warnings: string[] = [];
  console.warn = (text) => warnings.push(text);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
