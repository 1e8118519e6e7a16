import gzip
import os
import shutil
import sys
from pathlib import Path

import pytest
from helpers import LAMBDA, PROGRAM, ROOT, attempt, run, seqrake, table

CLUSTER = ROOT / "scripts/cluster"
ENVIRONMENT = {**os.environ, "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "SEQRAKE": str(PROGRAM)}
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="Slurm's daemons need root")


def snakemake(*options, sheet):
    """The first scan to start is killed. Every call of seqrake is logged."""
    wrapper = Path("flaky seqrake").absolute()
    wrapper.write_text(
        f'#!/bin/bash\necho "$1" >> {Path("calls").absolute()}\nmkdir {Path("killed").absolute()} 2>/dev/null && kill -9 $$\nexec {PROGRAM} "$@"\n'
    )
    wrapper.chmod(0o755)
    return [
        "snakemake",
        "-s",
        CLUSTER / "Snakefile",
        *options,
        "--config",
        f"sheet={sheet}",
        f"seqrake={wrapper}",
        "shards=2",
    ]


def expect_lambda_track(folder):
    expected = seqrake("find", "-f", "data/enzymes.tsv", "--merge-palindromes", LAMBDA)
    assert run("tabix", f"results/{folder}/enzymes.bed.gz", "NC_001416.1") == expected
    assert [folder, "enzymes", "EcoRI", "5", "1"] in table(Path("results/counts.tsv").read_text())


def test_workflow_retries_and_does_not_redo():
    command = snakemake("--cores", 2, sheet="data/sheet.tsv")
    run(*command, env=ENVIRONMENT)
    expect_lambda_track("lambda")
    assert ["plasmid", "enzymes", "EcoRI", "1", "1"] in table(Path("results/counts.tsv").read_text())
    calls = Path("calls").read_text().split()
    assert len(calls) == 3 * (2 + 2) + 1
    run(*command, env=ENVIRONMENT)
    assert Path("calls").read_text().split() == calls


def test_sheet_from_a_spreadsheet_keeps_text_as_text():
    shutil.copy(LAMBDA, "a $(touch owned); b.fa")
    rows = 'Scans;;\r\nOptions;PATTERNS;Genome;Name\r\n--merge-palindromes;data/enzymes.tsv;"a $(touch owned); b.fa";=x y\r\n;;;\r\n'
    Path("sheet.csv").write_bytes(rows.encode("utf-16"))
    run(*snakemake("--cores", 2, sheet="sheet.csv"), env=ENVIRONMENT)
    expect_lambda_track("_x_y")
    assert not Path("owned").exists()
    Path("bad.tsv").write_text("genome\tpatterns\nmissing.fa\tdata/enzymes.tsv\n")
    assert "line 2" in attempt(sys.executable, CLUSTER / "sheet.py", "bad.tsv").stderr


@needs_root
def test_workflow_on_slurm():
    Path("sheet.tsv").write_text("genome\tpatterns\toptions\ndata/lambda.fa\tdata/enzymes.tsv\t--merge-palindromes\n")
    quickly = (
        "--slurm-init-seconds-before-status-checks",
        2,
        "--seconds-between-status-checks",
        1,
        "--latency-wait",
        2,
    )
    run(
        CLUSTER / "local-slurm",
        *snakemake("--profile", CLUSTER / "slurm", *quickly, sheet="sheet.tsv"),
        env=ENVIRONMENT,
    )
    expect_lambda_track("lambda")
    assert Path("calls").read_text().split().count("find") == 3


@needs_root
def test_array_job_on_slurm():
    submit = f"sbatch --wait --array=1-3 {CLUSTER}/scan.sbatch parts 3 find -p GATC {LAMBDA}"
    script = f"{submit} && rm parts/2-of-3.gz && touch -d 2001-01-01 parts/1-of-3.gz && {submit}"
    run(CLUSTER / "local-slurm", "bash", "-c", script, env=ENVIRONMENT)
    assert Path("parts/1-of-3.gz").stat().st_mtime < 1e9
    seqrake("merge", "-o", "hits.bed.gz", *Path("parts").glob("*.gz"))
    assert gzip.decompress(Path("hits.bed.gz").read_bytes()).decode() == seqrake("find", "-p", "GATC", LAMBDA)
