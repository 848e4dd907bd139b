"""Getting alerts to people and programs: email, webhooks, and the scheduler that sends them."""
