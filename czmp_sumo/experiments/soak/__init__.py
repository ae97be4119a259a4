"""The soak test: a method on many seeded random scenarios."""
