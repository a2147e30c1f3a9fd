from typing import *  # noqa: F403

__partial__ = True
