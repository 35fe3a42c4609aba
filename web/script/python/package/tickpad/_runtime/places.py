"""Which frames are the user's, and where in a script they are."""

import re
import sys
from types import FrameType

PACKAGE_FOLDER = __file__.removesuffix("_runtime/places.py")

_SCRIPT = re.compile(r"<script (\d+)>")


def file_of_run(run: int, has_lines: bool) -> str:
    return f"<script {run}>" if has_lines else f"<prompt {run}>"


def run_of_file(file: str) -> int | None:
    found = _SCRIPT.fullmatch(file)
    return None if found is None else int(found[1])


def is_users(file: str) -> bool:
    """Whether it is a script, a line of the prompt, or a module that is neither the package's nor Python's."""
    return not file.startswith(("/lib/", "<frozen", "<exec>", "<batch"))


def calling_frame() -> FrameType | None:
    """The frame that has called into the package."""
    frame: FrameType | None = sys._getframe(1)
    while frame is not None and frame.f_code.co_filename.startswith(PACKAGE_FOLDER):
        frame = frame.f_back
    return frame


def place_of(frame: FrameType | None) -> tuple[int, int]:
    """The run and the line of the innermost frame that is in a script, or zeros."""
    while frame is not None:
        run = run_of_file(frame.f_code.co_filename)
        if run is not None:
            return run, frame.f_lineno or 0
        frame = frame.f_back
    return 0, 0
