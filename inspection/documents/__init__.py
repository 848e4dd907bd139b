"""What the laboratory prints: protocols, passports, notices, schedules and labels."""
