"""What is typed into the register's search box, as a condition on gauges."""
