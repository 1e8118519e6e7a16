"""The workloads that run beside a peer. A row counts only if the hits agree."""

import bisect
import subprocess
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from . import data, peers
from .measure import Command, Timing, compare_hits, in_turn, python_peer, run_once, seqrake

HEADER = "| workload | seqrake | memory | peer | its time | ratio | aim | hits |\n|---|--:|--:|---|--:|--:|--:|---|"
# Says how the two outputs compare, and raises if they differ in a way that is not explained.
Check = Callable[[Command, Path, Command, Path], str]


class DisagreementError(Exception):
    pass


def same_hits(ours: Command, our_output: Path, theirs: Command, their_output: Path) -> str:
    overlap = compare_hits(ours, our_output, theirs, their_output)
    if overlap.only_ours or overlap.only_theirs or not overlap.both:
        raise DisagreementError(overlap)
    return f"the same {overlap.both:,}"


def same_ends(ours: Command, our_output: Path, theirs: Command, their_output: Path) -> str:
    return same_hits(Command(ours.words, "cut -f 1,3,4,6 | sort -u"), our_output, theirs, their_output) + " ends"


def rows_of(output: Path) -> list[list[str]]:
    return [line.split("\t") for line in output.read_text().splitlines()]


def covers_their_sites(_ours: Command, our_output: Path, _theirs: Command, their_output: Path) -> str:
    """Sassy picks other intervals for a site, so each of its matches must overlap one of our rows."""
    starts = defaultdict(list)
    for sequence, start, _, name, _, strand in rows_of(our_output):
        starts[sequence, name, strand].append(int(start))
    theirs = rows_of(their_output)
    for sequence, start, end, name, strand in theirs:
        near = starts[sequence, name, strand]
        if bisect.bisect(near, int(end)) == bisect.bisect(near, 2 * int(start) - int(end)):
            raise DisagreementError(sequence, start, name)
    return f"our {sum(map(len, starts.values())):,} rows cover its {len(theirs):,}"


def includes_their_products(ours: Command, our_output: Path, theirs: Command, their_output: Path) -> str:
    overlap = compare_hits(ours, our_output, theirs, their_output)
    if overlap.only_theirs or not overlap.both:
        raise DisagreementError(overlap)
    return f"its {overlap.both:,} are among our {overlap.both + overlap.only_ours:,}"


def places_their_tags(_ours: Command, our_output: Path, _theirs: Command, their_output: Path) -> str:
    """Both are heuristics. Every tag is an exact copy, so compare minimap2's flawless whole alignments."""
    placed = {(row[3], row[0], int(row[1]) // 1000) for row in rows_of(our_output)}
    flawless = {
        row[0]: (row[0], row[5], int(row[7]) // 1000)
        for row in reversed(rows_of(their_output))
        if row[1] == row[9] == row[10]
    }
    found = len(placed & set(flawless.values()))
    if found < 0.99 * len(flawless) or not found:
        raise DisagreementError(found, len(flawless))
    return f"{found:,} of its {len(flawless):,} exact placements"


def nearly_same_hits(ours: Command, our_output: Path, theirs: Command, their_output: Path) -> str:
    """The peer gets our lowest score as its threshold; windows within rounding of it may differ."""
    overlap = compare_hits(ours, our_output, theirs, their_output)
    if overlap.only_ours + overlap.only_theirs > 0.005 * overlap.both:
        raise DisagreementError(overlap)
    return f"{overlap.both:,} shared, {overlap.only_ours:,} only ours, {overlap.only_theirs:,} only its"


def row(workload: str, ours: Command, *rivals: tuple[str, Command, str, Check | None]) -> Iterator[str]:
    mine, *others = in_turn(ours, *(command for _, command, _, _ in rivals))
    for (name, command, aim, check), other in zip(rivals, others, strict=True):
        hits = check(ours, mine.output, command, other.output) if check else ""
        yield format_row(workload, mine, name, other, aim, hits)


def format_row(workload: str, mine: Timing, peer: str, other: Timing, aim: str, hits: str) -> str:
    cells = [workload, f"{mine.seconds:.3f} s", f"{mine.megabytes:.0f} MB", peer, f"{other.seconds:.2f} s"]
    return "| " + " | ".join([*cells, f"{float(f'{other.seconds / mine.seconds:.3g}'):,g}x", aim, hits]) + " |"


def find(tags: Path, *options: str | int) -> Command:
    return seqrake("find", "-f", tags, *options, data.human())


def one_tag() -> Iterator[str]:
    tag, primer, human = data.tags(1, 20), data.iupac_primer(), data.human()
    yield from row(
        "one 20-mer",
        find(tag),
        ("seqkit", peers.seqkit(tag, human, "-i"), "40x", same_hits),
        ("wc -l", Command(["wc", "-l", human]), "", None),
    )
    yield from row("one IUPAC 19-mer", find(primer), ("fuzznuc", peers.fuzznuc(primer, human, 0), "50x", same_hits))
    yield from row(
        "one 20-mer, gzip",
        seqrake("find", "-f", tag, data.human_gzip()),
        ("igzip", Command(["sh", "-c", 'igzip -dc "$0" > /dev/null', data.human_gzip()]), "0.71x", None),
    )


def thousand_tags() -> Iterator[str]:
    tags = data.tags(1000, 25)
    yield from row(
        "1,000 25-mers",
        find(tags),
        ("PatMaN", peers.patman(tags, data.human()), "25x", same_hits),
        ("Hyperscan", peers.hyperscan_tags(tags, data.human()), "10x", same_ends),
    )


def many_tags() -> Iterator[str]:
    tags = data.tags(100_000, 25)
    yield from row("100,000 25-mers", find(tags), ("bowtie", peers.bowtie(tags, 25, 0), "25x", same_hits))


def million_tags() -> Iterator[str]:
    """bowtie takes the tags one by one, so it gets the first fifth, and its time is multiplied by five."""
    tags = data.tags(1_000_000, 25)
    ours = Command(find(tags).words, r"grep -P '\tt(1?\d{1,5})\t' | cut -f 1-4,6")
    theirs = peers.bowtie(data.from_shell("first-fifth.fa", 'head -400000 "$1"', tags), 25, 0)
    mine, other = in_turn(ours, theirs, seconds_each=20)
    other.seconds *= 5
    hits = same_hits(ours, mine.output, theirs, other.output)
    yield format_row("1,000,000 25-mers", mine, "bowtie, 5x a fifth", other, "40x", f"{hits} for that fifth")


def barcodes() -> Iterator[str]:
    # seqkit needs a quarter of an hour for the million, so both get the first 50,000.
    tags, reads = data.tags(96, 10), data.from_shell("reads-part.fq", 'head -200000 "$1"', data.reads())
    yield from row(
        "96 barcodes, 50,000 reads",
        seqrake("find", "-f", tags, reads),
        ("seqkit", peers.seqkit(tags, reads, "-F"), "50x", same_hits),
    )


def mismatches() -> Iterator[str]:
    tag, tags, human = data.tags(1, 20), data.tags(100, 20), data.human()
    yield from row(
        "one 20-mer, `-m 3`",
        find(tag, "-m", 3),
        ("fuzznuc", peers.fuzznuc(tag, human, 3), "60x", same_hits),
        ("Hyperscan", peers.hyperscan_tags(tag, human, 3), "", same_ends),
    )
    yield from row(
        "100 20-mers, `-m 2`",
        find(tags, "-m", 2),
        ("seqkit", peers.seqkit(tags, human, "-i", "-m", 2), "120x", same_hits),
        ("bowtie", peers.bowtie(tags, 20, 2), "", same_hits),
    )


def edits() -> Iterator[str]:
    for count, mode in ((1, "single"), (100, "batch_patterns")):  # Sassy's faster mode for each
        tags = data.tags(count, 23)
        sassy = python_peer("sassy", data.human(), tags, 3, mode)
        yield from row(f"{count} x 23-mer, `-e 3`", find(tags, "-e", 3), ("Sassy", sassy, "1.5x", covers_their_sites))


def sts() -> Iterator[str]:
    pairs, human = data.primer_pairs(10_000), data.human()
    yield from row(
        "10,000 STS pairs",
        seqrake("sts", "-f", pairs, human),
        ("e-PCR", peers.epcr(pairs, human), "50x", includes_their_products),
    )


def est() -> Iterator[str]:
    tags, human = data.tags(10_000, 300), data.human()
    yield from row(
        "10,000 tags, `est`",
        seqrake("est", "-f", tags, human),
        ("minimap2", peers.minimap2(tags, human), "8x", places_their_tags),
    )


def prosite() -> Iterator[str]:
    # Hyperscan needs five minutes for all of it, so both get every fifth protein.
    library = data.prosite()
    sprot = data.from_shell("sprot-fifth.fa", "awk '/^>/ {n++} n % 5 == 0' \"$1\"", data.sprot())
    listed = subprocess.check_output([*map(str, seqrake("prosite", "-f", library, "--to-regex").words)], text=True)
    # A dot is faster for Hyperscan than the class of all letters, and the same on this input.
    expressions = [(name, ".", regex.replace("[A-Z]", ".")) for name, regex in map(str.split, listed.splitlines())]

    def every_end_agrees(_ours: Command, _output: Path, theirs: Command, their_output: Path) -> str:
        every_match = seqrake("prosite", "-f", library, "--all-matches", sprot)
        return same_ends(every_match, run_once(every_match, data.CACHE / "output-all.txt").output, theirs, their_output)

    yield from row(
        "PROSITE, a fifth of sprot",
        seqrake("prosite", "-f", library, sprot),
        ("Hyperscan", peers.hyperscan("prosite", expressions, sprot), "12x", every_end_agrees),
    )


def prosite_reference() -> Iterator[str]:
    """ps_scan needs most of a day for sprot, so it gets every 5,000th protein, and its time is scaled by residues."""
    library, sprot = data.prosite(), data.sprot()
    sample = data.from_shell("sprot-sample.fa", "awk '/^>/ {n++} n % 5000 == 0' \"$1\"", sprot)
    theirs = peers.ps_scan(library, sample)
    mine, other = in_turn(seqrake("prosite", "-f", library, sprot), theirs)
    other.seconds *= len(data.residues(sprot)) / len(data.residues(sample))
    ours = seqrake("prosite", "-f", library, sample)
    hits = same_hits(ours, run_once(ours, data.CACHE / "output-sample.txt").output, theirs, other.output)
    yield format_row("PROSITE on sprot", mine, "ps_scan, scaled from a sample", other, "5,000x", f"{hits} for it")


def pwm() -> Iterator[str]:
    matrices, chr20 = data.jaspar(), data.chr20()
    lowest = "NR > 1 && (!($4 in s) || $6 < s[$4]) {s[$4] = $6} END {for (m in s) print m, s[m] - 0.0006}"
    command = f'"$1" pwm -q -f "$2" --pvalue 1e-5 --format tsv "$3" | {peers.awk(lowest)}'
    thresholds = data.from_shell("jaspar-thresholds.txt", command, data.ROOT / "build/seqrake", matrices, chr20)
    yield from row(
        "879 matrices on chr20",
        seqrake("pwm", "-f", matrices, "--pvalue", "1e-5", chr20),
        ("MOODS", python_peer("moods", chr20, matrices, thresholds), "6x", nearly_same_hits),
        ("lightmotif", python_peer("lightmotif", chr20, matrices, thresholds), "1.5x", nearly_same_hits),
    )


WORKLOADS = [
    one_tag,
    thousand_tags,
    many_tags,
    million_tags,
    barcodes,
    mismatches,
    edits,
    sts,
    est,
    prosite,
    prosite_reference,
    pwm,
]
