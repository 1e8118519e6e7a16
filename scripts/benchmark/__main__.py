"""Runs the named workloads, or all of them, and prints Markdown tables."""

import argparse
import sys

from . import against_peers, data, scaling


def main() -> int:
    tables = ((against_peers.HEADER, against_peers.WORKLOADS), (scaling.HEADER, scaling.WORKLOADS))
    names = [workload.__name__ for _, workloads in tables for workload in workloads]
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help=", ".join(names))
    wanted = parser.parse_args().workloads or names
    if unknown := set(wanted) - set(names):
        parser.error(f"no such workload: {', '.join(unknown)}")

    status = 0
    for header, workloads in tables:
        chosen = [workload for workload in workloads if workload.__name__ in wanted]
        if chosen:
            print(f"\n{header}")
        for workload in chosen:
            try:
                for line in workload():
                    print(line, flush=True)
            except data.MissingDataError as error:
                print(f"{workload.__name__}: skipped, as it {error}", file=sys.stderr)
            except against_peers.DisagreementError as error:
                print(f"{workload.__name__}: THE HITS DIFFER: {error}", file=sys.stderr)
                status = 1
    for output in data.CACHE.glob("output-*"):
        output.unlink()
    return status


if __name__ == "__main__":
    sys.exit(main())
