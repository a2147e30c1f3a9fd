import { pythonFor } from "./python";

/** Makes the Python environments before any test's clock starts. */
export default function setup(): void {
  pythonFor("main");
  pythonFor("legacy");
}
