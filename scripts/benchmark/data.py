"""Real sequence from Debian's packages, and seeded pattern sets drawn from it. Each file is made once."""

import functools
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("SEQRAKE_BENCH_DIR", Path.home() / ".cache/seqrake-bench"))
SHARED = Path(os.environ.get("SEQRAKE_SHARED_DATA", ROOT.parent / "shared/data"))
COMPLEMENT = str.maketrans("ACGT", "TGCA")


class MissingDataError(Exception):
    """Data that no package ships is not where it is expected."""


def shared(name: str) -> Path:
    if not (SHARED / name).exists():
        raise MissingDataError(f"needs {name} under SEQRAKE_SHARED_DATA")
    return SHARED / name


def cached(name: str, make: Callable[[Path], object]) -> Path:
    path = CACHE / name
    if not path.exists():
        print(f"making {name}", file=sys.stderr)
        CACHE.mkdir(parents=True, exist_ok=True)
        partial = CACHE / f"partial-{name}"
        make(partial)
        partial.rename(path)
    return path


def from_shell(name: str, command: str, *arguments: Path, package: str = "") -> Path:
    """Keeps the output of a command, which runs where the package is unpacked and gets its inputs as $1, $2."""

    def make(path: Path) -> None:
        unpack = f"apt-get download -qq {package} >&2 && dpkg-deb -x ./*.deb . && " if package else ""
        with tempfile.TemporaryDirectory() as folder, path.open("wb") as out:
            subprocess.run(["bash", "-c", unpack + command, "-", *arguments], cwd=folder, stdout=out, check=True)

    return cached(name, make)


def from_lines(name: str, lines: Callable[[], Iterator[str]]) -> Path:
    def make(path: Path) -> None:
        with path.open("w") as out:
            out.writelines(f"{line}\n" for line in lines())

    return cached(name, make)


def chr20() -> Path:
    return from_shell("chr20.fa", "zcat usr/share/doc/vt/examples/ref/20.fa.gz", package="vt-examples")


def human() -> Path:
    command = 'cat "$1" && zcat usr/share/doc/smalt/test/data/hs37chrXtrunc.fa.gz'
    return from_shell("human.fa", command, chr20(), package="smalt-examples")


def tenfold_human() -> Path:
    return from_shell("human-10.fa", 'for i in $(seq 10); do sed "s/^>/>$i-/" "$1"; done', human())


def human_gzip() -> Path:
    return from_shell("human.fa.gz", 'gzip < "$1"', human())


def plasmodium() -> Path:
    return from_shell("plasmodium.fa", "zcat usr/share/doc/smalt/test/data/genome_1.fa.gz", package="smalt-examples")


def sprot() -> Path:
    command = "blastdbcmd -db usr/share/metastudent-data/dataset_201401/BPO/goasp.fasta -entry all"
    return from_shell("sprot.fa", command, package="metastudent-data")


def bowtie_index() -> Path:
    def make(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        subprocess.run(["bowtie-build", "-q", human(), folder / "human"], stdout=sys.stderr, check=True)

    return cached("bowtie-index", make) / "human"


def read_fasta(path: Path) -> list[tuple[str, str]]:
    records = (record.partition("\n") for record in ("\n" + path.read_text()).split("\n>")[1:])
    return [(header.split()[0], lines.replace("\n", "")) for header, _, lines in records]


@functools.cache
def residues(path: Path) -> str:
    return "|".join(sequence for _, sequence in read_fasta(path))


def reverse_complement(bases: str) -> str:
    return bases[::-1].translate(COMPLEMENT)


def draw(genome: Path, count: int, length: int) -> Iterator[str]:
    """Stretches of the genome's upper-case part, every second one reverse-complemented."""
    text = residues(genome) if "A" in residues(genome) else residues(genome).upper()
    generator = random.Random(f"{count}x{length}")
    drawn = 0
    while drawn < count:
        start = generator.randrange(len(text) - length)
        stretch = text[start : start + length]
        if not stretch.strip("ACGT"):
            drawn += 1
            yield reverse_complement(stretch) if drawn % 2 == 0 else stretch


def tags(count: int, length: int, genome: Callable[[], Path] = human) -> Path:
    name = f"{genome.__name__}-{count}x{length}.fa"
    return from_lines(name, lambda: (f">t{i}\n{tag}" for i, tag in enumerate(draw(genome(), count, length))))


def iupac_primer() -> Path:
    def lines() -> Iterator[str]:
        bases = list(next(draw(human(), 1, 19)))
        for position, codes in ((3, "RYRY"), (8, "MMKK"), (13, "NNNN")):
            bases[position] = codes["ACGT".index(bases[position])]
        yield ">t0\n" + "".join(bases)

    return from_lines("iupac-19.fa", lines)


def mixed_tags() -> Path:
    short = r">a\nGGCCNNNNNGGCC\n>b\nRGCGCY\n>c\nCCANNNNNNNNNTGG\n"
    return from_shell("mixed.fa", f"cat \"$1\" && printf '{short}'", tags(1_000_000, 25))


def primer_pairs(count: int) -> Path:
    def lines() -> Iterator[str]:
        generator = random.Random(count)
        for i, stretch in enumerate(draw(human(), count, 400)):
            product = stretch[: generator.randint(100, 400)]
            left, right = product[: generator.randint(18, 25)], product[-generator.randint(18, 25) :]
            yield f"s{i}\t{left}\t{reverse_complement(right)}\t{len(product)}"

    return from_lines(f"pairs-{count}.sts", lines)


def reads() -> Path:
    quality = "I" * 150
    return from_lines(
        "reads.fq", lambda: (f"@r{i}\n{r}\n+\n{quality}" for i, r in enumerate(draw(human(), 10**6, 150)))
    )


def prosite(frequent: bool = False) -> Path:
    """The 1,309 patterns, with or without those that PROSITE flags as too frequent."""
    library = shared("prosite/patterns_1309.dat")
    flagged = set(shared("prosite/skip_flagged_accessions.txt").read_text().replace(";", " ").split())
    entries = (entry for entry in library.read_text().split("//\n") if "AC   " in entry)
    kept = (entry + "//" for entry in entries if entry.split("AC   ")[1][:7] not in flagged)
    return library if frequent else from_lines("prosite-specific.dat", lambda: kept)


def jaspar() -> Path:
    return shared("matrices/JASPAR2024_CORE_vertebrates_nr.transfac")


def repeated(unit: str, length: int) -> Path:
    line = (unit * 60)[: 60 - 60 % len(unit)]
    return from_lines(f"{unit}-{length}.fa", lambda: iter([">repeat", *[line] * (length // len(line))]))


def hyperscan_driver() -> Path:
    source = ROOT / "scripts/benchmark/hyperscan_driver.cpp"
    name = f"hyperscan-driver-{source.stat().st_size}"
    return cached(name, lambda out: subprocess.run(["g++", "-std=c++20", "-O2", source, "-lhs", "-o", out], check=True))
