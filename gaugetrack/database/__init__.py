"""What the apps share of the database: upgrades, locks, permanent rows and their guards."""
