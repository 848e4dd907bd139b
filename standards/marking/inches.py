"""The ways of saying that a size is in inches."""

import re

INCH_SIGN = r"(?:\"|″|''|in(?:ch(?:es)?)?(?![^\W\d])\.?(?![0-9])|дюйм(?:а|ов)?\b)"
INCH_WORDS = re.compile(r"\b(?:inch(?:es)?|imperial|дюйм\w*)\b", re.IGNORECASE)
