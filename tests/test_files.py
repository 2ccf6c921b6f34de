import os

import pytest

from symepi import files
from symepi.errors import InputError

TEXT = "title: Ménière µ “x”\nflows:\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, ending):
    (path := tmp_path / "model.yaml").write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert files.read_text(path) == TEXT


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.5", "a PDF"),
        (b"PK\x03\x04", "Word"),
        (b"\x7fELF\x02\x00\x01\x01", "not a text"),
        (b"a" * 101, "limit"),
    ],
)
def test_what_is_no_text_is_named(tmp_path, content, cause):
    (path := tmp_path / "model.yaml").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        files.read_text(path, limit=100)


def test_a_missing_file_suggests_its_neighbour(tmp_path):
    (tmp_path / "polio.yaml").touch()
    with pytest.raises(InputError, match=r"(?s)no such file.*polio\.yaml"):
        files.read_text(tmp_path / "polio.yml")
    with pytest.raises(InputError, match="a folder"):
        files.read_text(tmp_path)


def test_writing_makes_folders_and_replaces_only_when_told(tmp_path):
    files.write(path := tmp_path / "new" / "model.yaml", "old", replace=False)
    with pytest.raises(InputError, match="--force"):
        files.write(path, "new", replace=False)
    assert path.read_text() == "old"
    files.write(path, b"new")
    assert path.read_text() == "new"


def test_an_interrupted_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    (path := tmp_path / "model.yaml").write_text("old")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        files.write(path, "new")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("model.yaml", "old")]
