"""Tables of taxi records to visits of the area."""
