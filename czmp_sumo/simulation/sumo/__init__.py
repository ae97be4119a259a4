"""Start SUMO, and read its options."""
