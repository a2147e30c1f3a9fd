- id: arraylens
  name: arraylens
  description: Reports the array operations that would raise.
  entry: arraylens --check --force-exclude
  language: node
  types_or: [python, pyi, jupyter]
  # One process reads each imported module once.
  require_serial: true
  minimum_pre_commit_version: "2.9.2"
