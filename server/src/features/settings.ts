/** The editor's settings, declared once. The extension's manifest is compared with this by a test. */
import { RULES } from "../domain/rules";
import { KERAS_BACKENDS } from "../workspace/modes";

const LEVEL = { type: "string", enum: ["error", "warning", "off"] } as const;

/** JSON Schemas, by the name that follows `arraylens.`. */
export const SETTINGS = {
  python: {
    type: "string",
    default: "",
    description:
      "The interpreter or environment whose installed packages count. It is read, never run. " +
      "If empty, the project's configuration decides, and then the Python extension.",
  },
  numpyVersion: {
    type: "string",
    default: "",
    pattern: "^(\\d+\\.\\d+)?$",
    description: "The NumPy version to check against, such as 2.1. If empty, it is detected.",
  },
  kerasBackend: {
    type: "string",
    default: "",
    enum: ["", ...KERAS_BACKENDS],
    description:
      "The backend that Keras runs on. If empty, the project's configuration decides, and then " +
      "KERAS_BACKEND; failing both, it is TensorFlow.",
  },
  jaxX64: {
    type: ["boolean", "null"],
    default: null,
    description:
      "Whether JAX has its 64-bit dtypes switched on. If null, the project's configuration " +
      "decides, and then JAX_ENABLE_X64.",
  },
  rules: {
    type: "object",
    default: {},
    properties: Object.fromEntries(
      Object.entries(RULES).map(([name, { summary }]) => [
        name,
        { ...LEVEL, description: summary },
      ]),
    ),
    additionalProperties: false,
    description: "The level of each rule. It overrides the project's configuration.",
  },
  "inlayHints.show": {
    type: "string",
    default: "informative",
    enum: ["all", "informative", "changes", "off"],
    enumDescriptions: [
      "Every array of which anything is known.",
      "Leave out hints that the line already spells, and those that know only the rank.",
      "Also leave out hints that repeat the name's previous one, or an operand's type.",
      "None.",
    ],
    description: "Which assignments get a hint such as float32[n, 3].",
  },
  "inlayHints.parameters": {
    type: "boolean",
    default: true,
    description: "Show what callers pass to unannotated parameters, and what is returned.",
  },
  "inlayHints.maxLength": {
    type: "integer",
    default: 40,
    minimum: 8,
    description: "Longer hints are cut to this many characters.",
  },
  completion: {
    type: "string",
    default: "auto",
    enum: ["auto", "all", "arrays", "off"],
    enumDescriptions: [
      "As arrays when another Python language server is active, and otherwise as all.",
      "Members, keywords and signatures, besides what arrays gives.",
      "Only what general servers lack: typed members, dtypes, axes, fields, options and sizes.",
      "None.",
    ],
    description: "What completion and signature help offer.",
  },
} as const;

export interface HintSettings {
  readonly show: (typeof SETTINGS)["inlayHints.show"]["enum"][number];
  readonly parameters: boolean;
  readonly maxLength: number;
}

/** The `completion` setting, once "auto" is decided. */
export type CompletionScope = "all" | "arrays" | "off";
