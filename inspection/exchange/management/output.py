from collections.abc import Iterable
from pathlib import Path

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


def file_refusal(name: str, error: OSError) -> Refusal:
    return Refusal(
        Phrase("The file %(name)s cannot be used: %(cause)s.", name=name, cause=str(error.strerror))
    )


def write_file(path: Path, chunks: Iterable[bytes]) -> None:
    try:
        with path.open("wb") as file:
            file.writelines(chunks)
    except OSError as error:
        raise file_refusal(str(path), error) from error
