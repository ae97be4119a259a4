"""The replay of a run: its stored form, the page that plays it, and videos of it."""
