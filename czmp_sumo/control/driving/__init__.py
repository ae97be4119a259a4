"""Safe speeds and lane changes."""
