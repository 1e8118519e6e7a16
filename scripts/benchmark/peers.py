"""How each peer is run, at its fastest setting that finds every hit, and how its output becomes hits."""

from pathlib import Path

from . import data
from .measure import Command, Words


def awk(program: str, separator: str = "\\t") -> str:
    return f"awk -F '{separator}' -v OFS='\\t' '{program}'"


def seqkit(tags: Path, sequences: Path, *options: str | int) -> Command:
    return Command(["seqkit", "locate", "-j1", "--bed", *options, "-f", tags, sequences], "cut -f 1-4,6")


def fuzznuc(tags: Path, sequences: Path, mismatches: int) -> Command:
    name, pattern = data.read_fasta(tags)[0]
    options = f"-complement -pmismatch {mismatches} -pattern {pattern} -rformat excel -auto -stdout".split()
    return Command(["fuzznuc", "-sequence", sequences, *options], awk(f'$2 + 0 {{print $1, $2 - 1, $3, "{name}", $5}}'))


def patman(tags: Path, sequences: Path) -> Command:
    return Command(
        ["patman", "-e", 0, "-P", tags, "-D", sequences], awk('{sub(/ .*/, "", $1); print $1, $3 - 1, $4, $2, $5}')
    )


def bowtie(tags: Path, length: int, mismatches: int) -> Command:
    words = ["bowtie", "-v", str(mismatches), "-a", "-f", "-p1", "--quiet", "--suppress", "5,6,7,8", "-x"]
    return Command([*words, data.bowtie_index(), tags], awk(f"{{print $3, $4, $4 + {length}, $1, $2}}"))


def epcr(pairs: Path, sequences: Path) -> Command:
    return Command(["e-PCR", "-w12", "-t3", pairs, sequences], awk("{print $1, $4 - 1, $5, $2, $3}"))


def minimap2(tags: Path, sequences: Path) -> Command:
    return Command(["minimap2", "-t1", "-cx", "splice", sequences, tags])


def hyperscan(name: str, expressions: list[tuple[str, str, str]], sequences: Path, mismatches: int = 0) -> Command:
    """Each expression is a name, a strand and a regular expression. Hyperscan gives no starts."""
    listed = data.from_lines(f"{name}.regex", lambda: ("\t".join(expression) for expression in expressions))
    return Command([data.hyperscan_driver(), listed, sequences, mismatches], times_itself=True)


def hyperscan_tags(tags: Path, sequences: Path, mismatches: int = 0) -> Command:
    forward = [(name, "+", tag) for name, tag in data.read_fasta(tags)]
    backward = [(name, "-", data.reverse_complement(tag)) for name, _, tag in forward]
    return hyperscan(tags.stem, forward + backward, sequences, mismatches)


def ps_scan(library: Path, proteins: Path) -> Command:
    words: Words = ["ps_scan.pl", "-d", library, "-o", "pff", "-x", 0, proteins]
    return Command(words, awk('{print $1, $2 - 1, $3, $4, "."}'))
