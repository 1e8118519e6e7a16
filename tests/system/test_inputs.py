"""Every ordinary form of a file gives the clean file's rows; a damaged one gives an error."""

import bz2
import gzip
import lzma
import os
import pty
import re
import signal
import struct
import subprocess
import time
from pathlib import Path

import py2bit
import pytest
from Bio import SeqIO
from helpers import LAMBDA, PROGRAM, SHARED, attempt, hits, read_fasta, refusal, run, seqrake, shared, table

(TEXT,) = read_fasta(LAMBDA).values()
RECORDS = {"one": TEXT[:20_000] + TEXT[20_000:30_000].lower() + "N" * 101, "empty": "", "two": TEXT[30_000:]}
FASTA = "".join(f">{name} note\n" + re.sub("(.{60})", "\\1\n", text) + "\n" for name, text in RECORDS.items()).encode()
JOB = ("find", "-f", "data/enzymes.tsv", "-m", 1, "--skip-masked", "--format", "tsv")


def tool(name):
    return lambda data: subprocess.run([name, "-c"], input=data, capture_output=True, check=True).stdout


CODECS = {
    "gzip": gzip.compress,
    "bgzf": tool("bgzip"),
    "zstd": tool("zstd"),
    "xz": lzma.compress,
    "bzip2": bz2.compress,
}


def two_bit(order):
    def runs(pattern, text):
        spans = [match.span() for match in re.finditer(pattern, text)]
        return struct.pack(
            f"{order}{1 + 2 * len(spans)}I", len(spans), *(s for s, _ in spans), *(e - s for s, e in spans)
        )

    head, body = struct.pack(f"{order}4I", 0x1A412743, 0, len(RECORDS), 0), b""
    offset = 16 + sum(5 + len(name) for name in RECORDS)
    for name, text in RECORDS.items():
        head += bytes([len(name)]) + name.encode() + struct.pack(f"{order}I", offset + len(body))
        digits = text.upper().translate(str.maketrans("TCAGN", "01230"))
        packed = bytes(int(digits[at : at + 4].ljust(4, "0"), 4) for at in range(0, len(digits), 4))
        body += struct.pack(f"{order}I", len(text)) + runs("N+", text) + runs("[a-z]+", text) + bytes(4) + packed
    return head + body


def flat_file(opening, sequence_line):
    return "".join(
        f"{opening.format(name, len(text))}\n{sequence_line}\n" + re.sub("(.{10})", "\\1 ", text) + " 60\n//\n"
        for name, text in RECORDS.items()
    ).encode()


FORMS = {
    **{name: lambda codec=codec: codec(FASTA) for name, codec in CODECS.items()},
    **{
        f"{name} in three streams": lambda c=codec: c(FASTA[:3]) + c(FASTA[3:9999]) + c(b"") + c(FASTA[9999:])
        for name, codec in CODECS.items()
    },
    "all codecs joined": lambda: b"".join(
        codec(FASTA[i * 10_000 : (i + 1) * 10_000]) for i, codec in enumerate(CODECS.values())
    ),
    "gzip twice, padded": lambda: gzip.compress(gzip.compress(FASTA)) + bytes(100),
    "BOM and CRLF": lambda: b"\xef\xbb\xbf" + FASTA.replace(b"\n", b"\r\n"),
    "CR": lambda: FASTA.replace(b"\n", b"\r"),
    "UTF-16": lambda: FASTA.decode().encode("utf-16"),
    "UTF-16 big-endian, unmarked, gzip": lambda: gzip.compress(FASTA.decode().encode("utf-16-be")),
    "blank lines and spaces": lambda: FASTA.replace(b"\n", b"  \n\n").replace(b">", b"> ").rstrip(),
    "cat with no final newlines": lambda: FASTA.replace(b"N\n>", b"N>"),
    "FASTQ": lambda: "".join(f"@{name}\n{text}\n+\n{'@' * len(text)}\n" for name, text in RECORDS.items()).encode(),
    "GenBank": lambda: flat_file("LOCUS       {}  {} bp  DNA  linear", "ORIGIN"),
    "EMBL": lambda: flat_file("ID   {}; SV 1; linear; DNA; {} BP.", "SQ   Sequence"),
    "2bit": lambda: two_bit("<"),
    "2bit, big-endian": lambda: two_bit(">"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_rows(form):
    Path("clean.fa").write_bytes(FASTA)
    Path("form.dat").write_bytes(FORMS[form]())
    clean = seqrake(*JOB, "clean.fa")
    assert len(table(clean)) > 1000
    assert seqrake(*JOB, "form.dat") == clean
    assert run("bash", "-c", '"$@" <(dd bs=7 status=none < form.dat)', "-", PROGRAM, *JOB) == clean


def test_the_2bit_sample_is_real_2bit():
    Path("sample.2bit").write_bytes(two_bit("<"))
    assert py2bit.open("sample.2bit", True).sequence("one") == RECORDS["one"]
    Path("cut.2bit").write_bytes(two_bit("<")[:-1])
    assert "truncated" in refusal(*JOB, "cut.2bit")


def test_bare_sequences_names_and_topology():
    Path("my seq.txt").write_text("  1 ttgaattc aa\n")
    Path("latin.fa").write_bytes(b">caf\xe9\nGAATTC\n")
    Path("ring.gb").write_text("LOCUS       ring  8 bp  DNA  circular\nORIGIN\n 1 ttcaagaa\n//\n")
    found = hits("find", "-p", "GAATTC", "-s", "plus", "my seq.txt", "latin.fa", "ring.gb")
    assert [hit[:3] for hit in found] == [("my_seq", 2, 8), ("café", 0, 6), ("ring", 0, 3), ("ring", 5, 8)]


def residues_as_read(path):
    """Every residue is a hit of the protein pattern X."""
    rows = table(seqrake("find", "--alphabet", "protein", "-p", "X", "--format", "tsv", path))[1:]
    return [(row[0], int(row[1]), row[6]) for row in rows]


def test_public_specimens_read_as_in_biopython():
    specimens = [(shared("prosite/emboss_swissprot_seq.dat"), "swiss"), (shared("sts/sts.embl"), "embl")]
    specimens += [
        (path, "fasta-blast" if "blast" in path.name else "fasta-pearson")
        for path in (SHARED / "formats/fasta").iterdir()
    ]
    specimens += [(path, "fastq") for path in (SHARED / "formats/fastq").glob("*.fastq*") if "error" not in path.name]
    assert len(specimens) > 60
    for path, kind in specimens:
        with (gzip.open if path.suffix.endswith("gz") else open)(path, "rt") as handle:
            if kind == "fastq":
                records = [(title.split()[0], text) for title, text, _ in SeqIO.QualityIO.FastqGeneralIterator(handle)]
            else:
                records = [(record.name, str(record.seq)) for record in SeqIO.parse(handle, kind)]
        expected = [
            (name, at, letter)
            for name, text in records
            for at, letter in enumerate(text.upper(), 1)
            if letter.isalpha()
        ]
        assert residues_as_read(path) == expected, path


def test_fastq_with_broken_structure_is_refused():
    broken = [path for path in shared("formats/fastq").glob("error_*") if not path.name.startswith("error_qual_")]
    assert len(broken) == 15
    for path in broken:
        assert re.fullmatch(f"seqrake: {path}: line \\d+: .*\n", refusal("find", "-p", "ACGT", path))


@pytest.mark.parametrize(
    ("name", "count"),
    [("rebase/bionet.408.txt", 4243), ("primers/nCoV-2019.tsv", 218), ("primers/SARS-CoV-2.v5.3.2.primer.bed", 192)],
)
def test_public_pattern_lists_load(name, count):
    assert len(table(seqrake("find", "-f", shared(name), "--format", "counts", LAMBDA))) == count + 1


@pytest.mark.parametrize("name", ["bionet.408.txt", "emboss_e.301.txt"])
def test_rebase_lists_find_ecori(name):
    assert ["EcoRI", "10", "1"] in table(seqrake("find", "-f", shared(f"rebase/{name}"), "--format", "counts", LAMBDA))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_no_output(number):
    Path("old.bed").write_text("earlier")
    words = [PROGRAM, "find", "-p", "GATC", "-o", "old.bed", "--report", "report.html"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdin.write(FASTA * 20)  # returns only once the program is reading
        process.send_signal(number)
        assert process.wait() == -number
        assert b"no file was kept" in process.stderr.read()
    assert sorted(path.name for path in Path().iterdir()) == ["data", "old.bed"]
    assert Path("old.bed").read_text() == "earlier"


def test_a_terminal_gets_a_progress_line():
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [PROGRAM, "find", "-p", "GATC", "-o", "out.bed"], stdin=subprocess.PIPE, stderr=theirs
    ) as process:
        for _ in range(2):
            process.stdin.write(b">s\n" + TEXT.encode() * 20)
            time.sleep(0.3)
    assert b"MB/s" in os.read(ours, 10_000)


def under_a_memory_cap(source, arguments):
    script = f'{source} | (ulimit -v 1000000; /usr/bin/time -f %M -o peak "$0" {arguments} -j2)'
    return attempt("bash", "-c", script, PROGRAM), int(Path("peak").read_text().split()[-1]) / 1000


def test_a_line_longer_than_2_to_the_32_streams():
    done, megabytes = under_a_memory_cap(
        "{ echo '>s'; head -c 4294967296 /dev/zero | tr '\\0' A; echo GATC; }", "find -p GATC -s plus"
    )
    assert done.stdout == "s\t4294967296\t4294967300\tGATC\t1000\t+\n"
    assert megabytes < 64


def test_dense_hits_and_long_circles_keep_memory_flat():
    done, megabytes = under_a_memory_cap(
        "{ echo '>s'; head -c 80000000 /dev/zero | tr '\\0' A; }", "find -p AAAA --circular --format counts"
    )
    assert done.stdout.endswith("AAAA\t80000000\t1\n")
    assert megabytes < 64


@pytest.mark.parametrize(
    ("source", "arguments", "message"),
    [
        ("{ printf '>'; yes | tr -d '\\n'; }", "find -p GATC", "header line is longer than the limit"),
        ("head -c 3000000 /dev/zero | tr '\\0' A", "find -f - data/lambda.fa", "longer than the limit"),
        ("yes ACGTACGT", "find -f - data/lambda.fa", "at most 400 MiB"),
        ("echo '>s' | zstd --long=31", "find -p GATC", "window is over the limit"),
        ("yes '1 2 3 4' | head -300", "pwm -f - data/lambda.fa", "wider than the limit"),
        ("echo 'C-x(5,900000)-H'", "prosite -f - data/peptides.fa", "at most 10000"),
    ],
)
def test_limits_refuse_under_a_memory_cap(source, arguments, message):
    done, _ = under_a_memory_cap(source, arguments)
    assert done.returncode == 1
    assert message in done.stderr
