"""One self-contained HTML page for a run, a comparison or a batch, with its charts also as PNG and PDF."""
