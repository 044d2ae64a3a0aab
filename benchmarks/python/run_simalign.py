"""Aligns lines of `source ||| target` with SimAlign, and reports its rate once it has loaded.

usage: run_simalign.py < PAIRS > LINKS
"""

import sys
import time

from simalign import SentenceAligner


def main() -> None:
    aligner = SentenceAligner("google-bert/bert-base-multilingual-cased", matching_methods="ai")
    lines = sys.stdin.readlines()
    start = time.monotonic()
    for line in lines:
        source, target = line.split(" ||| ")
        found = aligner.get_word_aligns(source.split(), target.split())
        print(
            *(" ".join(f"{i}-{j}" for i, j in found[way]) for way in ("inter", "itermax")), sep="\t"
        )
    print(f"{len(lines) / (time.monotonic() - start):.1f} pairs a second", file=sys.stderr)


if __name__ == "__main__":
    main()
