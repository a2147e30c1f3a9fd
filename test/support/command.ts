/** Runs a development command: 0 if it returns true, 1 if false, 2 and one message if it throws. */
export async function runCommand(command: () => boolean | Promise<boolean>): Promise<void> {
  try {
    process.exitCode = (await command()) ? 0 : 1;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  }
}

/** Text from a program or a library, with no control character left to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}
