"""Making token secrets, and the digests that are stored in their place."""

import hashlib
import secrets


def new_secret(prefix: str = "gt") -> str:
    """256 random bits. The prefix tells people and secret scanners what they are looking at."""
    return f"{prefix}_{secrets.token_hex(32)}"


def digest_of(secret: str) -> str:
    """A random secret cannot be guessed, so a fast unsalted hash is safe, and it can be looked up."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
