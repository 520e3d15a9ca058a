"""How much is measured. With BRIEF set, as in CI, each part runs on a sample, and its figures are rough."""

import os

IS_BRIEF: bool = bool(os.environ.get("BRIEF"))


def sampled(count: int) -> int:
    """`count` formats or rounds, or an eighth of them in a brief run."""
    return max(count // 8, 1) if IS_BRIEF else count
