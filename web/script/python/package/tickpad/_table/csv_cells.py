"""Rewrites the cells of a CSV file, for the parameters that the reader has no option for."""

import re


def rewritten(
    text: bytes, delimiter: str, quote: str, *, skipped_lines: int, cuts: bool, keeps_spaces: bool, trims: bool
) -> bytes:
    """With `cuts`, no row is wider than the first. The text may be in any encoding that extends ASCII."""
    gap, mark = delimiter.encode(), quote.encode()
    quoted = rb" *%b((?:[^%b]|%b%b)*+)%b *" % ((re.escape(mark),) * 5) if mark else rb"(?!)()"
    cell = re.compile(rb"(?:%b|([^%b\r\n]*))(%b|\r\n?|\n|\Z)" % (quoted, re.escape(gap), re.escape(gap)))
    start = re.match(rb"(?:\xef\xbb\xbf)?(?:[^\r\n]*(?:\r\n?|\n)){0,%d}" % skipped_lines, text)
    assert start is not None
    lines = [start[0]]
    row: list[bytes] = []
    width = None
    for found in cell.finditer(text, start.end()):
        inside, bare, end = found.groups()
        if inside is not None:
            row.append(mark + (inside.strip() if trims else inside) + mark)
        else:
            row.append(mark + bare.replace(mark, mark * 2) + mark if keeps_spaces and bare != bare.strip() else bare)
        if end != gap:
            width = width or (len(row) if any(row) else None)
            lines.append(gap.join(row[:width] if cuts else row) + end)
            row = []
    return b"".join(lines)
