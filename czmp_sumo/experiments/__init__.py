"""Result files, comparisons, batches and reports."""
