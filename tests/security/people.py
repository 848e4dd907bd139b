"""Groups of those who may knock."""

ADMIN = frozenset({"admin"})
MANAGERS = ADMIN | {"manager"}
TECHNICIANS = MANAGERS | {"technician"}
STOREKEEPERS = TECHNICIANS | {"storekeeper"}
USERS = STOREKEEPERS | {"viewer"}
STATION = frozenset({"station"})
ANYONE = USERS | STATION | {"nobody"}
NO_ONE = frozenset()
