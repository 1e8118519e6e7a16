"""What the Python tests share. They drive the built program, and real peers beside it."""

import os
import random
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build/seqrake"
LAMBDA = ROOT / "data/lambda.fa"
SHARED = Path(os.environ.get("SEQRAKE_SHARED_DATA", ROOT.parent / "shared/data"))


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"needs {name} under SEQRAKE_SHARED_DATA")
    return SHARED / name


def attempt(*words, **options):
    return subprocess.run([*map(str, words)], capture_output=True, text=True, check=False, timeout=300, **options)


def run(*words, **options):
    done = attempt(*words, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-4000:]
    return done.stdout


def seqrake(*words, **options):
    return run(PROGRAM, *words, **options)


def refusal(*words, status=1, **options):
    done = attempt(PROGRAM, *words, **options)
    assert done.returncode == status, done.stderr
    return done.stderr


def table(text):
    return [line.split("\t") for line in text.splitlines() if line and not line.startswith("#")]


def hits(*words):
    """Each BED row as sequence, start, end, name and strand."""
    return [(row[0], int(row[1]), int(row[2]), row[3], row[5]) for row in table(seqrake(*words))]


def read_fasta(path):
    records = (record.partition("\n") for record in ("\n" + Path(path).read_text()).split("\n>")[1:])
    return {header.split()[0]: lines.replace("\n", "") for header, _, lines in records}


def write_fasta(path, records, width=60):
    with Path(path).open("w") as out:
        for name, residues in records.items():
            out.write(f">{name}\n")
            out.writelines(residues[at : at + width] + "\n" for at in range(0, len(residues), width))
    return path


def reverse_complement(bases):
    return bases[::-1].translate(str.maketrans("ACGTacgt", "TGCAtgca"))


def mutate(bases, count, generator):
    letters = list(bases)
    for at in generator.sample(range(len(letters)), count):
        letters[at] = generator.choice("ACGT")
    return "".join(letters)


def draw_tags(genome, count, length, mutations=0):
    generator = random.Random(1)
    text = max(read_fasta(genome).values(), key=len).upper()
    tags = (text[at : at + length] for at in generator.sample(range(len(text) - length), count))
    return {
        f"t{i}": mutate(reverse_complement(tag) if i % 2 else tag, mutations, generator) for i, tag in enumerate(tags)
    }
