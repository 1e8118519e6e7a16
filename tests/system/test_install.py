import os
import shutil
from pathlib import Path

import pytest
from helpers import LAMBDA, ROOT, attempt, run, seqrake


@pytest.fixture
def installed():
    run("cmake", "--install", ROOT / "build", "--prefix", "prefix")
    return Path("prefix").absolute()


def expect_example_to_work(*options):
    run("cmake", "-S", ROOT / "docs/example", "-B", "example", "-G", "Ninja", *options)
    run("cmake", "--build", "example", "--parallel", os.cpu_count())
    sites = run("example/sites", LAMBDA).splitlines()
    assert len(sites) == 10 and "EcoRI NC_001416.1:21226" in sites
    assert "cannot open" in attempt("example/sites", "missing.fa").stderr


def test_find_package(installed):
    expect_example_to_work(f"-DCMAKE_PREFIX_PATH={installed}")


def test_fetch_content():
    shutil.copytree(ROOT, "source", ignore=shutil.ignore_patterns(".*", "build*", "tests"))
    commit = "git init -q -b main && git add . && git -c user.name=test -c user.email=test@example.org commit -qm copy"
    run("bash", "-c", commit, cwd="source")
    expect_example_to_work("-DCMAKE_UNITY_BUILD=ON", f"-DSEQRAKE_GIT_URL=file://{Path('source').absolute()}")


def test_debian_package_stands_alone():
    run("cpack", "--config", ROOT / "build/CPackConfig.cmake", "-B", ".")
    (package,) = Path().glob("*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    assert all(library in depends for library in ("libhts", "libtbb", "libzstd", "libfmt")) and "-dev" not in depends
    run("dpkg-deb", "--extract", package, "root")
    assert str(ROOT) not in run("readelf", "--dynamic", "root/usr/bin/seqrake") + run("ldd", "root/usr/bin/seqrake")
    found = run("root/usr/bin/seqrake", "find", "-p", "GAATTC", "root/usr/share/doc/seqrake/data/lambda.fa", env={})
    assert found == seqrake("find", "-p", "GAATTC", LAMBDA)


def test_manual_page_and_completions(installed):
    page = attempt("man", "--warnings", "--local-file", installed / "share/man/man1/seqrake.1")
    assert "--exact-end" in page.stdout and not page.stderr

    def bash_offers(*words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _seqrake; echo "${COMPREPLY[@]}"'
        return run(
            "bash", "-c", script, installed / "share/bash-completion/completions/seqrake", "seqrake", *words
        ).split()

    assert bash_offers("p") == ["prosite", "pwm"]
    assert bash_offers("find", "--exact") == ["--exact-start", "--exact-end"]
    assert bash_offers("sts", "--format", "e") == ["epcr"]
    script = '_arguments() { print -rl -- "$@" }; words=(seqrake pwm --p); CURRENT=3; source "$1"'
    assert "--pvalue[" in run("zsh", "-c", script, "-", installed / "share/zsh/vendor-completions/_seqrake")
