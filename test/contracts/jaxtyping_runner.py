"""Runs generated definitions and calls: JSON on stdin, and a verdict for each on stdout."""

import json
import sys
import warnings


def verdict(case: dict[str, str], shared: dict[str, object], refusals: tuple[type, ...]) -> str:
    names = dict(shared)
    try:
        exec(case["definition"], names)
    except refusals:
        return "malformed"
    try:
        exec(case["call"], names)
    except refusals:
        return "rejected"
    return "accepted"


def main() -> None:
    warnings.simplefilter("ignore")
    job = json.load(sys.stdin)
    shared: dict[str, object] = {"__name__": "__main__"}
    exec(job["header"], shared)
    # Any other exception is a fault of the generator, and ends the run.
    refusals = eval(job["refusals"], shared)
    json.dump([verdict(case, shared, refusals) for case in job["cases"]], sys.stdout)


if __name__ == "__main__":
    main()
