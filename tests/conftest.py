import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from tests.helpers import Shell

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=300,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def quiet_arithmetic():
    """The core leans on inf and NaN, and is always called like this."""
    with np.errstate(all="ignore"):
        yield


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.delenv("LOCOTOOL_LANG", raising=False)


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file into an empty working folder, and returns its name."""
    monkeypatch.chdir(tmp_path)

    def written(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return name

    return written


@pytest.fixture
def shell(capsys, write):
    return Shell(capsys)
