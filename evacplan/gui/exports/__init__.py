"""Reports, posted plans and pictures, from the window."""
