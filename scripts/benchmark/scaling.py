"""The workloads that compare seqrake with itself: threads, memory, engines, shards and hard texts."""

import filecmp
import functools
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

from . import data
from .against_peers import DisagreementError
from .measure import Command, in_turn, run_once, seqrake

HEADER = "| check | measured | aim |\n|---|---|---|"
ENGINES = ("auto", "shift-or", "rabin-karp", "aho-corasick")
Job = tuple[str | Path | int, ...]


def piped(source: str, path: Path, *words: str | Path | int) -> Command:
    """seqrake reading what a shell command makes of a file, which is its $0."""
    return Command(["bash", "-c", f'{source} | "$@"', path, *seqrake(*words).words])


def threads() -> Iterator[str]:
    jobs: dict[str, Job] = {
        "100 23-mers, `-e 3`, on one record": ("find", "-f", data.tags(100, 23), "-e", 3, data.chr20()),
        "100,000 25-mers on human": ("find", "-f", data.tags(100_000, 25), data.human()),
        "96 barcodes, `-m 1`, on reads": ("find", "-f", data.tags(96, 10), "-m", 1, data.reads()),
    }
    for name, job in jobs.items():
        one, two = in_turn(seqrake(*job), seqrake(*job, threads=2), seconds_each=5)
        if not filecmp.cmp(one.output, two.output, shallow=False):
            raise DisagreementError(name)
        yield f"| two threads: {name} | {one.seconds / two.seconds:.2f}x ({one.seconds:.2f} s to {two.seconds:.2f} s) | 1.7x |"


def memory() -> Iterator[str]:
    tags = data.tags(1000, 25)
    one_record = '{ echo \'>long\'; for i in $(seq 68); do tail -n +2 "$0"; done; tail -n +2 "$0"; }'
    long_run = run_once(piped(one_record, data.chr20(), "find", "-f", tags), data.CACHE / "output-0.txt")
    last_start = int(subprocess.check_output(["tail", "-1", long_run.output]).split()[1])
    if last_start < 2**32:
        raise DisagreementError(last_start)
    yield f"| memory: 1,000 tags, one record of 4.3 Gbp | {long_run.megabytes:.0f} MB | 64 MB |"
    jobs: dict[str, tuple[Job, int]] = {
        "1,000 guides, `-m 4`": (("find", "-f", data.tags(1000, 20), "-m", 4, "--format", "counts", data.chr20()), 64),
        "100,000 STS pairs": (("sts", "-f", data.primer_pairs(100_000), data.human()), 400),
    }
    for name, (job, aim) in jobs.items():
        (run,) = in_turn(seqrake(*job), seconds_each=1)
        yield f"| memory: {name} | {run.megabytes:.0f} MB, in {run.seconds:.2f} s | {aim} MB |"
    once, tenfold = in_turn(
        seqrake("find", "-f", tags, data.human()), seqrake("find", "-f", tags, data.tenfold_human()), seconds_each=5
    )
    measured = f"{tenfold.seconds / once.seconds:.1f}x the time; {once.megabytes:.0f} MB and {tenfold.megabytes:.0f} MB"
    yield f"| ten times the input | {measured} | 11x; the same memory |"


def engines() -> Iterator[str]:
    human = data.human()
    # Shift-Or's time grows with each pattern, so the large sets leave it out.
    jobs: dict[str, tuple[Job, tuple[str, ...]]] = {
        "one 20-mer": (("find", "-f", data.tags(1, 20), human), ENGINES),
        "one IUPAC 19-mer": (("find", "-f", data.iupac_primer(), human), ENGINES),
        "1,000 25-mers": (("find", "-f", data.tags(1000, 25), human), ENGINES),
        "100,000 25-mers": (("find", "-f", data.tags(100_000, 25), human), ("auto", *ENGINES[2:])),
        "96 barcodes": (("find", "-f", data.tags(96, 10), data.reads()), ENGINES),
        "one 20-mer, `-m 3`": (("find", "-f", data.tags(1, 20), "-m", 3, human), ENGINES),
        "100 20-mers, `-m 2`": (("find", "-f", data.tags(100, 20), "-m", 2, human), ENGINES),
        "one 23-mer, `-e 3`": (("find", "-f", data.tags(1, 23), "-e", 3, human), ENGINES),
        "100 23-mers, `-e 3`": (("find", "-f", data.tags(100, 23), "-e", 3, human), ENGINES[:3]),
        "10,000 STS pairs": (("sts", "-f", data.primer_pairs(10_000), human), ("auto", *ENGINES[2:])),
        "AT-rich: 1,000 25-mers": (("find", "-f", data.tags(1000, 25, data.plasmodium), data.plasmodium()), ENGINES),
        "AT-rich: 100 20-mers, `-m 2`": (
            ("find", "-f", data.tags(100, 20, data.plasmodium), "-m", 2, data.plasmodium()),
            ENGINES,
        ),
        "a million 25-mers and 3 short degenerate": (
            ("find", "-f", data.mixed_tags(), "--format", "counts", human),
            ("auto", "rabin-karp"),
        ),
    }
    for name, (job, tried) in jobs.items():
        automatic, *forced = in_turn(*(seqrake(*job, "--engine", engine) for engine in tried), seconds_each=5)
        if not all(filecmp.cmp(automatic.output, run.output, shallow=False) for run in forced):
            raise DisagreementError(name)
        seconds, best = min((run.seconds, engine) for run, engine in zip(forced, tried[1:], strict=True))
        yield f"| `auto` against the best engine: {name} | {automatic.seconds / seconds:.2f}x {best}'s {seconds:.2f} s | 1.2x |"


def hard_texts() -> Iterator[str]:
    patterns = data.from_lines("a-runs.txt", lambda: ("A" * length + "C" for length in range(10, 110)))
    for name, unit in (("poly-A", "A"), ("a tandem repeat", "AAAAAAAAAAAAAAAAAAAC"), ("all N", "N")):
        runs = (
            seqrake("find", "-f", patterns, "--format", "counts", data.repeated(unit, size)) for size in (10**7, 10**8)
        )
        small, large = in_turn(*runs, seconds_each=2)
        yield f"| 100 patterns `A...AC` on {name} | 10 Mbp {small.seconds:.2f} s, 100 Mbp {large.seconds:.2f} s | linear |"


def shards() -> Iterator[str]:
    for name, genome, options in (
        ("1,000 25-mers", data.human(), (data.tags(1000, 25),)),
        ("1,000 25-mers, ten times the input", data.tenfold_human(), (data.tags(1000, 25),)),
        ("100 23-mers, `-e 3`", data.human(), (data.tags(100, 23), "-e", 3)),
    ):
        indexed = data.cached(f"indexed-{genome.name}", functools.partial(os.link, genome))
        subprocess.run(["samtools", "faidx", indexed], check=True)
        job = ("find", "-f", *options, indexed)
        whole, *parts = in_turn(
            seqrake(*job), *(seqrake(*job, "--shard", f"{i}/8") for i in range(1, 9)), seconds_each=2
        )
        yield f"| 8 shards with a .fai: {name} | {sum(part.seconds for part in parts) / whole.seconds:.2f}x the time of one run | 1.3x |"


def dense() -> Iterator[str]:
    jobs: dict[str, Job] = {
        "96 barcodes in a million reads": ("find", "-f", data.tags(96, 10), data.reads()),
        "PROSITE without the frequent, on sprot": ("prosite", "-f", data.prosite(), data.sprot()),
        "`GATC` on human": ("find", "-p", "GATC", data.human()),
        "all of PROSITE on sprot": ("prosite", "-f", data.prosite(frequent=True), data.sprot()),
        "879 matrices at p 1e-4 on chr20": ("pwm", "-f", data.jaspar(), data.chr20()),
    }
    for name, job in jobs.items():
        (run,) = in_turn(seqrake(*job), seconds_each=3)
        rows = int(subprocess.check_output(["wc", "-l", run.output]).split()[0])
        yield f"| whole run: {name} | {rows:,} rows in {run.seconds:.2f} s, {run.megabytes:.0f} MB | 64 MB |"


WORKLOADS = [threads, memory, engines, hard_texts, shards, dense]
