"""What the mouse and keys do on the map: one module a tool."""
