"""A building in, a result out. The window, the command line and reports only show these."""
