"""How a floor and a chart look, on any QPainter or Figure. No widgets."""
