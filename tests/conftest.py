import pytest
from helpers import LAMBDA, ROOT, shared


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data").symlink_to(ROOT / "data")


@pytest.fixture(params=["lambda", "human"])
def genome(request):
    return LAMBDA if request.param == "lambda" else shared("sts/chr6_region.fa")
