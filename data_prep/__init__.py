"""OpenStreetMap extracts and taxi records to SUMO scenarios (paper, section 5.2)."""
