import random
import re
from pathlib import Path

import pytest
from helpers import LAMBDA, PROGRAM, ROOT, attempt, read_fasta, refusal, run, seqrake, write_fasta

(TEXT,) = read_fasta(LAMBDA).values()
RECORDS = {
    "short": TEXT[:700],
    "empty": "",
    "long": TEXT * 13,
    "ring": "TC" + TEXT[900:2000] + "GA",
    "last": TEXT[40_000:],
}
FIND = ("find", "-p", "GATC", "-p", "GCTGGCGCA", "-e", 1, "--circular-names", "ring")
JOBS = {
    "bed": (*FIND, "--track", "hits"),
    "tsv": (*FIND, "--with-filename", "--format", "tsv"),
    "counts": (*FIND, "--format", "counts"),
    "counts by file": (*FIND, "--with-filename", "--format", "counts"),
    "bedgraph": (*FIND, "--format", "bedgraph", "--window", 3000),
    "fasta": ("sts", "-f", "data/markers.sts", "--format", "fasta", "--flank", 900),
    "gff3": ("est", "-f", "data/tags.fa", "--format", "gff3"),
    "six frames": ("prosite", "--translate", "-p", "C-x(1,40)-H"),
    "no overlap": ("prosite", "--alphabet", "dna", "--no-overlap", "-p", "GG-N(1,30)-CC"),
    "pwm": ("pwm", "-f", "data/operator.jaspar", "--circular"),
}


@pytest.fixture(params=["plain", "gzip", "fai", "bgzf and gzi"])
def inputs(request):
    path = write_fasta(
        "genome.fa", RECORDS if request.param in ("plain", "gzip") else {k: v for k, v in RECORDS.items() if v}, 70
    )
    if "gz" in request.param:
        run("gzip" if request.param == "gzip" else "bgzip", path)
        path += ".gz"
    if request.param.endswith("i"):
        run("samtools", "faidx", path)
    return path, "data/reads.fq"


def shards(count, *words, suffix="out"):
    paths = [f"part{number}.{suffix}" for number in range(1, count + 1)]
    for number, path in enumerate(paths, 1):
        seqrake(*words, "--shard", f"{number}/{count}", "-o", path)
    return paths


@pytest.mark.parametrize("job", JOBS)
def test_merge_gives_the_unsharded_bytes(inputs, job):
    paths = shards(7, *JOBS[job], *inputs)
    random.Random(1).shuffle(paths)
    whole = seqrake(*JOBS[job], *inputs)
    assert whole.count("\n") > 2
    assert seqrake("merge", *paths) == whole


def test_cuts_at_every_position():
    write_fasta("tiny.fa", {"a": "MCKHC*", "b": "", "c": "HCCKH"}, 2)
    for job in (
        ("find", "-p", "CKH", "-m", 1, "tiny.fa"),
        ("prosite", "-p", "C-x(0,3)>", "--format", "bedgraph", "--window", 2, "tiny.fa"),
    ):
        assert seqrake("merge", *shards(20, *job)) == seqrake(*job) != ""


@pytest.mark.parametrize("name", ["hits.bb", "hits.bed.gz"])
def test_merge_converts_bed(inputs, name):
    seqrake(*FIND, *inputs, "-o", f"whole-{name}", "--index")
    seqrake("merge", *shards(5, *FIND, *inputs, suffix="bed.gz"), "-o", name, "--index")
    made = sorted(Path().glob(f"{name}*"))
    assert len(made) == (1 if name == "hits.bb" else 2)
    assert all(path.read_bytes() == Path(f"whole-{path}").read_bytes() for path in made)


def test_shares_of_one_chromosome_are_even(inputs):
    for number in range(1, 5):
        stats = attempt(PROGRAM, "find", "-p", "GATC", "--stats", "--shard", f"{number}/4", inputs[0]).stderr
        assert abs(int(re.search(r"residues: (\d+)", stats)[1]) - sum(map(len, RECORDS.values())) / 4) < 5


def test_merge_refuses_what_is_not_one_whole_run():
    job = ("find", "-p", "GATC", LAMBDA)
    first, second, third = shards(3, *job)
    assert "shard 2/3 is missing" in refusal("merge", first, third)
    assert "shard 3/3 is repeated" in refusal("merge", first, second, third, third)
    text = Path(second).read_text()
    for damaged in ("", text[:-1], text[: text.index("#")], text.partition("\n")[2], text.replace("\t+", "\t-", 1)):
        Path("damaged").write_text(damaged)
        assert "run that shard again" in refusal("merge", first, "damaged", third, "-o", "merged.bed")
    for other in (
        ("find", "-p", "GATT", LAMBDA),
        (*job, "-m", 1),
        (*job[:3], write_fasta("other.fa", {"NC_001416.1": TEXT[::-1]})),
    ):
        seqrake(*other, "--shard", "2/3", "-o", "other")
        assert "another run" in refusal("merge", first, "other", third)
    assert not Path("merged.bed").exists()


@pytest.mark.parametrize("change", [{"long": TEXT}, {"extra": "ACGT"}, {"short": TEXT[:701]}, {"last": TEXT[40_001:]}])
def test_a_stale_index_is_an_error(change):
    records = {name: text for name, text in RECORDS.items() if text}
    run("samtools", "faidx", write_fasta("genome.fa", records))
    write_fasta("genome.fa", records | change)
    assert "stale" in refusal("find", "-p", "GATC", "--shard", "2/3", "genome.fa")


def test_an_index_is_stale_if_bases_took_the_place_of_carriage_returns():
    lines = [TEXT[at : at + 60] for at in range(0, 6000, 60)]
    Path("genome.fa").write_text(">one\n" + "\r\n".join(lines) + "\n")
    run("samtools", "faidx", "genome.fa")
    Path("genome.fa").write_text(">one\n" + "A\n".join(lines) + "\n")
    assert "stale" in refusal("find", "-p", "GATC", "--shard", "2/3", "genome.fa")


@pytest.mark.parametrize("omitted", [0, 1, 35, 68, 69])
def test_an_index_that_omits_a_record_is_an_error(omitted):
    run("samtools", "faidx", write_fasta("genome.fa", {f"r{i}": TEXT[:99] for i in range(70)}))
    lines = Path("genome.fa.fai").read_text().splitlines(keepends=True)
    Path("genome.fa.fai").write_text("".join(lines[:omitted] + lines[omitted + 1 :]))
    runs = [attempt(PROGRAM, "find", "-p", "GATC", "--shard", f"{i}/69", "genome.fa") for i in range(1, 70)]
    assert any(done.returncode != 0 and "stale" in done.stderr for done in runs)


def test_stored_shards_of_format_1_still_merge():
    stored = ROOT / "tests/system/shards-v1"
    assert seqrake("merge", *stored.glob("*.counts")) == "pattern\thits\tsequences\nEcoRI\t10\t1\n"
    seqrake("merge", *stored.glob("*.bed"), "-o", "merged.bb")
    seqrake("find", "-p", "EcoRI=GAATTC", LAMBDA, "-o", "whole.bb")
    assert Path("merged.bb").read_bytes() == Path("whole.bb").read_bytes()
