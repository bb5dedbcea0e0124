"""Reports: results become sections of plain content, which each format then writes."""
