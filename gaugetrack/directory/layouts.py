"""A scanner presses keys, so what it types depends on the keyboard layout that is on."""

_RUSSIAN = 'ёйцукенгшщзхъфывапролджэячсмитьбю.ЁЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮ,"№;:?/'
_ENGLISH = "`qwertyuiop[]asdfghjkl;'zxcvbnm,./~QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>?@#$^&|"
TO_ENGLISH = str.maketrans(_RUSSIAN, _ENGLISH)
TO_RUSSIAN = str.maketrans(_ENGLISH, _RUSSIAN)


def under_either_layout(typed: str) -> list[str]:
    """As typed first."""
    return list(dict.fromkeys((typed, typed.translate(TO_ENGLISH), typed.translate(TO_RUSSIAN))))
