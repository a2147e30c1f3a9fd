/** The modes that Keras and JAX start in, which their own environment variables can set. */

export const KERAS_BACKENDS = ["tensorflow", "jax", "torch", "numpy", "openvino"] as const;

export interface ModeChoice {
  readonly kerasBackend?: (typeof KERAS_BACKENDS)[number];
  readonly jaxX64?: boolean;
}

export type Variables = Readonly<Record<string, string | undefined>>;

/** By the name that the stubs ask `setting` for. */
export type Modes = ReadonlyMap<string, string | boolean>;

/** `choices` has the strongest first, and any of them wins over the environment. */
export function chooseModes(choices: readonly ModeChoice[], variables: Variables): Modes {
  const backend = choices.find(({ kerasBackend }) => kerasBackend)?.kerasBackend;
  const x64 = choices.find(({ jaxX64 }) => jaxX64 !== undefined)?.jaxX64;
  return new Map<string, string | boolean>([
    ["keras-backend", backend ?? (variables.KERAS_BACKEND || "tensorflow")],
    ["jax-x64", x64 ?? /^(1|y|yes|t|true|on)$/i.test(variables.JAX_ENABLE_X64 ?? "")],
  ]);
}
