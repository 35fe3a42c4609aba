from tickpad import time_table

in_python = time_table("PT0.1S").tail(3)
