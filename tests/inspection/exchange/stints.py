from gaugetrack.database.turns import stint


def stints_parted_by(action):
    """Stands in for `stint`, and calls `action` before each transaction but the first."""
    has_begun = False

    def parted():
        nonlocal has_begun
        if has_begun:
            action()
        has_begun = True
        return stint()

    return parted
