"""How long an evacuation takes: by the nearest exits, and by the best plan that can be found.

`plans` does the work, and loads Numba; `outcome` and `tables` only describe it.
"""
