"""The primitive behind literal regular expressions."""

def regex_groups(pattern: str, verbose: bool) -> tuple[tuple[str | None, bool], ...]:
    """For each capturing group, its name and whether a match may leave it out; else unknown."""
